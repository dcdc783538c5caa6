package tally

import (
	"slices"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// A fixture plays the engine for one function. When the test ends it releases every state,
// and wants the store to be empty.
type fixture struct {
	t        *testing.T
	store    *Store
	function *catalog.Function
	states   []*State
}

func newFixture(t *testing.T, function string) *fixture {
	f := &fixture{t: t, store: NewStore(), function: catalog.Lookup(function)}
	t.Cleanup(func() {
		defer f.store.Close()
		Release(f.states)
		Release(f.states) // as DuckDB may after an error
		levels, spills, layered := size(&f.store.levels.entries), size(&f.store.spills), size(&f.store.layered)
		if levels+spills+layered+len(f.store.levels.chains) != 0 {
			t.Errorf("the store still has %d levels, %d sparse tables and %d counters", levels, spills, layered)
		}
	})
	return f
}

func size[T any](s *slab[T]) (n int) {
	if pages := s.pages.Load(); pages != nil {
		for _, p := range *pages {
			for i := 0; p != nil && i < pageSize; i++ {
				n += int(p.used >> i & 1)
			}
		}
	}
	return n
}

func (f *fixture) newState() *State {
	s := &new(weightedState).State
	f.states = append(f.states, s)
	return s
}

func (f *fixture) try(work func(*Batch) error) error {
	b := f.store.Begin(f.function)
	defer b.End()
	return work(b)
}

func (f *fixture) do(work func(*Batch) error) {
	f.t.Helper()
	if err := f.try(work); err != nil {
		f.t.Fatal(err)
	}
}

func paramsOf(b *Batch, levels []category.Level) (p Params) {
	copy(p[:], b.AppendCodes(nil, levels))
	return p
}

// count adds n rows of one column to a state.
func (f *fixture) count(s *State, n int, x category.Level, params ...category.Level) error {
	return f.try(func(b *Batch) error {
		return b.Count(slices.Repeat([]*State{s}, n), slices.Repeat([]Code{b.codeOf(x)}, n), slices.Repeat([]Code{Only}, n), paramsOf(b, params))
	})
}

// counted returns a new state with n rows of one column.
func (f *fixture) counted(n int, x category.Level, params ...category.Level) *State {
	f.t.Helper()
	s := f.newState()
	if err := f.count(s, n, x, params...); err != nil {
		f.t.Fatal(err)
	}
	return s
}

// add adds one row with a count.
func (f *fixture) add(s *State, x category.Level, count int64) {
	f.t.Helper()
	f.do(func(b *Batch) error { return b.Add(s, b.codeOf(x), Only, counts.Amount{Count: count}) })
}

// merged returns a new state with the sum of some others.
func (f *fixture) merged(sources ...*State) *State {
	target := f.newState()
	b := f.store.Begin(f.function)
	defer b.End()
	for _, s := range sources {
		b.Merge(target, s)
	}
	return target
}

func (f *fixture) result(s *State) (catalog.Value, error) {
	b := f.store.Begin(f.function)
	defer b.End()
	return b.Result(f.t.Context(), s)
}

func (f *fixture) text(s *State) string {
	f.t.Helper()
	v, err := f.result(s)
	if err != nil {
		f.t.Fatal(err)
	}
	return v.Text
}

func (f *fixture) wantText(s *State, want string) {
	f.t.Helper()
	if got := f.text(s); got != want {
		f.t.Errorf("got %s, want %s", got, want)
	}
}

func (f *fixture) wantFailure(s *State, part string) {
	f.t.Helper()
	_, err := f.result(s)
	wantError(f.t, err, part)
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got %v, want an error with %q", err, part)
	}
}
