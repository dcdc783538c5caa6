package tally

import (
	"math"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
)

var yes, auto, laplace = category.Text("yes"), category.Text("auto"), category.Text("laplace")

func TestABadParameterIsReportedAtOnce(t *testing.T) {
	f := newFixture(t, "reg_entropy")
	wantError(t, f.count(f.newState(), 1, yes, category.Text("nonsense")), "lambda must be")
}

func TestAChangedParameterWaitsForTheResult(t *testing.T) {
	const message = "got 'auto' and 'laplace'"
	f := newFixture(t, "reg_entropy")
	a, b := f.counted(5, yes, auto), f.counted(5, yes, laplace)
	both := f.merged(a, b)
	f.wantFailure(both, message)
	f.wantFailure(f.merged(f.newState(), both), message)
	if _, err := f.result(f.merged(a, a)); err != nil {
		t.Errorf("a source of the failed state gives %v", err)
	}
	// The cell exists, so only the parameter keeps this row out of the hot loop.
	if err := f.count(a, 1, yes, laplace); err != nil {
		t.Fatal(err)
	}
	f.wantFailure(a, message)
}

func TestASkippedRowHasNoParameters(t *testing.T) {
	f := newFixture(t, "reg_entropy")
	if v, err := f.result(f.merged(f.counted(1, category.Level{}, auto), f.counted(1, yes, laplace))); err != nil || v.Number != 0 {
		t.Errorf("got %v, %v, want an entropy of 0", v, err)
	}
}

func TestOverflowWaitsForTheResult(t *testing.T) {
	const message = "a cell's count is over"
	f := newFixture(t, "freqtab")
	s := f.newState()
	f.add(s, yes, math.MaxInt64)
	twice := f.merged(s, s)
	f.wantFailure(twice, message)
	f.wantFailure(f.merged(f.counted(1, auto), twice, twice), message)
	f.wantText(s, `{"format":1,"x":["yes"],"counts":[9223372036854775807]}`)
	f.add(s, yes, 1)
	f.wantFailure(s, message)
}

func TestCheckEarly(t *testing.T) {
	f := newFixture(t, "prop_mle")
	check := func(s *State) error { return f.try(func(b *Batch) error { return b.CheckEarly(t.Context(), s) }) }
	wantError(t, check(f.counted(2048, category.Text("maybe"))), "maybe")
	// The few rows of a window's leaf may never share a frame.
	for _, s := range []*State{f.counted(2048, yes), f.counted(16, category.Text("maybe")), f.newState()} {
		if err := check(s); err != nil {
			t.Error(err)
		}
	}
}

func TestTablesAreAdded(t *testing.T) {
	f := newFixture(t, "crosstab_merge")
	holding := func(text string) *State {
		s := f.newState()
		f.do(func(b *Batch) error {
			table, err := counts.TableOf(category.Text(text))
			if err != nil {
				return err
			}
			return b.AddTable(s, table)
		})
		return s
	}
	first, second := holding(`{"format":1,"x":["a","empty"],"counts":[1,0]}`), holding(`{"format":1,"x":["b","a"],"counts":[2,3]}`)
	f.wantText(f.merged(first, second), `{"format":1,"x":["a","b","empty"],"counts":[4,2,0]}`)
	f.wantFailure(f.merged(first, holding(`[[1,2],[3,4]]`)), "freqtab")
}
