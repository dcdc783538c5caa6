package aggregates

import (
	"errors"
	"strings"
	"testing"
)

func TestDeprecatedNamesKeepWorking(t *testing.T) {
	f := Lookup("reg_mi") // reg_mi(x, y, lambda [, options])
	if got, want := [...]int{f.MinArgs(), f.Columns(), f.DataArgs(4), f.MaxCells()}, [...]int{3, 2, 2, 50_000_000}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	if err := f.Changed(0, Int(1), Int(0)); !errors.Is(err, ErrArgument) || !strings.HasPrefix(err.Error(), "lambda must be the same") {
		t.Errorf("got %v", err)
	}
	for name, want := range map[string]Amount{"crosstab": {Count: 3}, "survey_crosstab": {Count: 1, Weight: 3, Square: 9}} {
		if got, err := Lookup(name).AmountOf(Int(3)); got != want || err != nil {
			t.Errorf("%s: got %v, %v, want %v", name, got, err, want)
		}
	}
}
