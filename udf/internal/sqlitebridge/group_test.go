package sqlitebridge

import (
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
)

// integers returns a row's arguments. A test cannot name C's types, so it lets the compiler infer them.
func integers(numbers ...int) []arg {
	const sqliteInteger = 1
	args := make([]arg, len(numbers))
	for i, n := range numbers {
		args[i]._type = sqliteInteger
		assign(&args[i].bits, n)
	}
	return args
}

func assign[T ~uint64](field *T, n int) { *field = T(n) }

// A frame drives a group as SQLite does for a window.
type frame struct {
	t *testing.T
	*group
}

func newFrame(t *testing.T, function string) frame {
	return frame{t, newGroup(catalog.Lookup(function))}
}

func (f frame) must(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

func (f frame) enter(data ...int) { f.must(f.count(integers(data...), false)) }
func (f frame) leave(data ...int) { f.must(f.count(integers(data...), true)) }

func (f frame) value() catalog.Value {
	f.t.Helper()
	v, err := f.result(f.t.Context())
	f.must(err)
	return v
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got %v, want an error with %q", err, part)
	}
}

func TestALevelLeavesWithItsLastRow(t *testing.T) {
	f := newFrame(t, "crosstab")
	f.enter(1, 1, 5)
	f.enter(2, 1, 7)
	f.leave(1, 1, 5)
	if got, want := f.value().Text, `{"format":1,"x":[2],"y":[1],"counts":[[7]]}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	f.leave(2, 1, 7)
	if got := f.value(); got.Type != (catalog.Value{}).Type {
		t.Errorf("an empty frame gives %v", got)
	}
	wantError(t, f.count(integers(3, 3, 1), true), "never counted")
}

func TestAFrameMayMoveToAnotherParameter(t *testing.T) {
	f := newFrame(t, "prop_star")
	lambda := func(value float64) []category.Level { return []category.Level{category.Float(value), category.Int(0)} }
	wantError(t, f.setParams(lambda(2)), "lambda must be")
	f.must(f.setParams(lambda(1)))
	f.enter(1)
	f.must(f.setParams(lambda(0.25)))
	f.enter(1)
	_, err := f.result(t.Context())
	wantError(t, err, "got 0.25 and 1")
	f.leave(1)
	if got := f.value().Number; got != 0.25 {
		t.Errorf("got %v, want a quarter of the way from 0 to 1", got)
	}
}

func TestOnlyAGroupIsCheckedEarly(t *testing.T) {
	group, window := newFrame(t, "prop_mle"), newFrame(t, "prop_mle")
	window.value()
	for range 2000 {
		group.enter(7)
		window.enter(7)
	}
	wantError(t, group.checkEarly(t.Context()), "7")
	window.must(window.checkEarly(t.Context()))
}

func TestLayersLeaveAFrame(t *testing.T) {
	moved, fresh := newFrame(t, "survey_design"), newFrame(t, "survey_design")
	moved.enter(9, 1)
	moved.enter(1, 3)
	for _, f := range []frame{moved, fresh} {
		f.enter(1, 1)
		f.enter(1, 2)
	}
	moved.leave(9, 1)
	moved.leave(1, 3)
	if got, want := moved.value().Text, fresh.value().Text; got != want || got == "" {
		t.Errorf("got %s, want %s", got, want)
	}
}
