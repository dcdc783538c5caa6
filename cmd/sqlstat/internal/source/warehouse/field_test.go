package warehouse

import (
	"slices"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
)

func TestLevels(t *testing.T) {
	for _, c := range []struct {
		kind Kind
		text string
		want category.Level
	}{
		{Number, "1.50", category.Float(1.5)},
		{Number, "-0", category.Int(0)},
		{Number, "1e+06", category.Int(1_000_000)},
		{Number, "-Infinity", category.Text("-inf")},
		{Number, "inf", category.Text("inf")},
		{Number, "-nan", category.Level{}},
		{Number, "", category.Level{}},
		{Text, "007", category.Text("007")},
		{Text, "NaN", category.Text("NaN")},
		{Text, " \u00a0", category.Level{}},
		{Text, " a\r\nb ", category.Text("a\nb")},
		{Text, "\xff ", category.Text("FF20")},
		{Timestamp, "2020-01-10 00:00:10.000", category.Text("2020-01-10 00:00:10")},
		{Timestamp, "2020-01-10 00:00:10.250", category.Text("2020-01-10 00:00:10.25")},
		{Timestamp, "2020-01-10 00:00:00", category.Text("2020-01-10 00:00:00")},
	} {
		if got := (Column{Kind: c.kind}).level(c.text); got != c.want {
			t.Errorf("%q is %s, want %s", c.text, got.Quoted(), c.want.Quoted())
		}
	}
}

func TestTheLimitIsOnLevelsNotValues(t *testing.T) {
	f := newField(Column{Kind: Number}, 2)
	f.rows = map[string]int{"10": 1, "2": 1, "2.0": 1, "NaN": 1, "": 1}
	if f.settle(nil); f.isOver || !slices.Equal(f.levels, []category.Level{category.Int(2), category.Int(10)}) {
		t.Fatalf("the levels are %v", f.levels)
	}
	for value, want := range map[string]int{"10": 2, "2": 1, "2.0": 1, "NaN": missing, "": missing} {
		if code, ok := f.codes[value]; !ok || code != want {
			t.Errorf("%q has the code %d, want %d", value, code, want)
		}
	}
	f.rows["3"] = 1
	if f.settle(nil); !f.isOver {
		t.Error("three levels are within a limit of two")
	}
}
