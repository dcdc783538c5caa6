package counts

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/stats"
)

// Users have stored tables like these, so this test must never be changed to pass.
func TestFormat1(t *testing.T) {
	only := []category.Level{Only()}
	cell := func(row, col int, count int64, weight, square float64) stats.Cell {
		return stats.Cell{Row: row, Col: col, Count: count, Weight: weight, Square: square}
	}
	for _, want := range []*Table{{
		X: []category.Level{category.Text("no"), category.Text("yes")}, Y: []category.Level{category.Text("A"), category.Text("B")},
		Cells: []stats.Cell{cell(0, 0, 20, 0, 0), cell(0, 1, 30, 0, 0), cell(1, 0, 35, 0, 0), cell(1, 1, 15, 0, 0)},
	}, {
		Kind: Kind{OneColumn: true},
		X:    []category.Level{category.Int(-1), category.Float(0.25), spelled(t, "170141183460469231731687303715884105727"), category.Text("inf"), category.Text(`say "é"`)}, Y: only,
		Cells: []stats.Cell{cell(0, 0, 1, 0, 0), cell(2, 0, 2, 0, 0), cell(3, 0, 1e18, 0, 0), cell(4, 0, 4, 0, 0)},
	}, {
		Kind: Kind{Survey: true},
		X:    []category.Level{category.Int(1), category.Int(2)}, Y: []category.Level{category.Text("A"), category.Text("B")},
		Cells: []stats.Cell{cell(0, 0, 2, 2, 2.5), cell(0, 1, 1, 0.5, 0.25), cell(1, 1, 3, 4.5, 7.25)},
	}, {
		Kind: Kind{OneColumn: true, Survey: true},
		X:    []category.Level{category.Text("yes"), category.Text("no")}, Y: only,
		Cells: []stats.Cell{cell(0, 0, 2, 3, 5), cell(1, 0, 1, 0.5, 0.25)},
	}} {
		text, err := os.ReadFile("../../testdata/tables/" + want.Maker() + ".v1.json")
		if err != nil {
			t.Fatal(err)
		}
		if got, err := TableOf(category.Text(string(text))); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("reading %s: got %+v, %v; want %+v", text, got, err, want)
		}
		if got, err := want.JSON(); err != nil || got+"\n" != string(text) {
			t.Errorf("writing: got %s, %v; want %s", got, err, text)
		}
	}
}

// badTables maps a table value to a part of its error.
var badTables = map[string]string{
	``:                                    "expected a table",
	`yes`:                                 "expected a table",
	`[]`:                                  "empty",
	`[[]]`:                                "row 1 is empty",
	`[[1,2],[3]]`:                         "ragged",
	`[[1,2],3]`:                           "expected an array",
	`[1,[2]]`:                             "expected a number",
	`[[[1]]]`:                             "expected a number",
	`[1,-2]`:                              "0 or more, got -2",
	`[1,2.5]`:                             "survey_crosstab",
	`[1,null]`:                            "expected a number",
	`[1e19]`:                              "under 9.2e18",
	`[1,2`:                                "ends too early",
	`[1,2] [3]`:                           "more text",
	`[1,,2]`:                              "invalid JSON at byte",
	`{"x":[1],"counts":[1]}`:              `no "format"`,
	`{"z":{},"format":3}`:                 "upgrade sqlstat",
	`{"format":1,"format":1}`:             "twice",
	`{"format":1,"count":[1]}`:            "no such field",
	`{"format":1,"counts":[1]}`:           `needs both "x" and "counts"`,
	`{"format":1,"x":[1,1.0]}`:            "listed twice",
	`{"format":1,"x":[null]}`:             "a number or a string",
	`{"format":1,"x":[1,2],"counts":[1]}`: "the levels call for",
	`{"format":1,"x":[1],"y":[1],"counts":[1]}`:                         "the levels call for",
	`{"format":1,"x":[1],"counts":[1],"weights":[1]}`:                   `both "weights" and "squares"`,
	`{"format":1,"x":[1],"counts":[1],"weights":[-1],"squares":[1]}`:    "0 or more",
	`{"format":1,"x":[1],"counts":[1],"weights":[2],"squares":[1]}`:     "no 1 weights sum to 2",
	`{"format":1,"x":[1],"counts":[0],"weights":[2],"squares":[4]}`:     "no 0 weights sum to 2",
	`{"format":1,"x":[1],"counts":[1],"weights":[1,1],"squares":[1,1]}`: "the levels call for",
}

func TestBadTables(t *testing.T) {
	for text, want := range badTables {
		if _, err := TableOf(category.Text(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", text, err, want)
		}
	}
}

// A table that parses is written so that it parses to itself.
func FuzzTable(f *testing.F) {
	for text := range badTables {
		f.Add(text)
	}
	for _, text := range []string{
		`[3,7]`, `[0,0]`, `[[20,30],[35,15]]`, `[[0,0,1],[0,0,0],[9e18,9e18,0]]`, `[[5]]`,
		`{"counts":[[1,0],[0,0]],"y":["b",true],"x":[1e400,"no"],"format":1}`,
		`{"format":1,"x":[1,2],"y":[1,2],"counts":[[2,1],[1,3]],"weights":[[2,1e-9],[1,4.5]],"squares":[[2.5,1e-18],[1,7.25]]}`,
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		table, err := TableOf(category.Text(text))
		if err != nil {
			return
		}
		written, err := table.JSON()
		if again, _ := TableOf(category.Text(written)); err != nil || !reflect.DeepEqual(again, table) {
			t.Fatalf("%s was written as %s (%v), which reads as %+v", text, written, err, again)
		}
	})
}

func spelled(t *testing.T, digits string) category.Level {
	t.Helper()
	l, ok := category.Number(digits)
	if !ok {
		t.Fatalf("%q is not a number", digits)
	}
	return l
}
