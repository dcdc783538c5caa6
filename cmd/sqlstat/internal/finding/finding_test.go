package finding

import (
	"fmt"
	"math"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/stats"
)

type grid [][]int64

// table numbers the levels from 0.
func (g grid) table() *counts.Table {
	t := &counts.Table{X: category.Numbered(len(g)), Y: category.Numbered(len(g[0]))}
	for i, row := range g {
		for j, n := range row {
			if n > 0 {
				t.Cells = append(t.Cells, stats.Cell{Row: i, Col: j, Count: n})
			}
		}
	}
	return t
}

func levelsOfCore(t *testing.T, table *counts.Table) string {
	t.Helper()
	core, err := Core(table)
	switch {
	case err != nil:
		t.Fatal(err)
	case core == nil:
		return "none"
	case core == table:
		return "whole"
	}
	return fmt.Sprint(core.X, core.Y)
}

func TestCore(t *testing.T) {
	for _, c := range []struct {
		why  string
		of   grid
		want string
	}{
		{"every expected count is 5", grid{{10, 0}, {0, 10}}, "whole"},
		{"every expected count is 4.5", grid{{9, 0}, {0, 9}}, "none"},
		{"2 of 10 expected counts are 2", grid{{20, 20}, {20, 20}, {20, 20}, {20, 20}, {2, 2}}, "whole"},
		{"2 of 8 expected counts are 2", grid{{20, 20}, {20, 20}, {20, 20}, {2, 2}}, "[0 1 2] [0 1]"},
		{"2 of 10 expected counts are 0.5", grid{{20, 20}, {20, 20}, {1, 0}, {20, 20}, {20, 20}}, "[0 1 3 4] [0 1]"},
		{"a row takes a column's only cell along", grid{{30, 20, 0}, {20, 30, 0}, {0, 0, 3}}, "[0 1] [0 1]"},
		{"a rare row and then a rare column", grid{{30, 3, 20}, {1, 0, 1}, {20, 3, 30}}, "[0 2] [0 2]"},
		{"a column is constant", grid{{50}, {50}}, "none"},
	} {
		if got := levelsOfCore(t, c.of.table()); got != c.want {
			t.Errorf("where %s: got %s, want %s", c.why, got, c.want)
		}
	}
}

// Each cell has 9 rows of weight 1 and one of weight w. Kish's n is
// 4(9+w)²/(9+w²), which is 20 at w = 6 and then falls.
func TestCoreUsesTheEffectiveN(t *testing.T) {
	for w, want := range map[float64]string{5.9: "whole", 6.1: "none"} {
		table := grid{{10, 10}, {10, 10}}.table()
		table.Survey = true
		for k := range table.Cells {
			table.Cells[k].Weight, table.Cells[k].Square = 9+w, 9+w*w
		}
		if got := levelsOfCore(t, table); got != want {
			t.Errorf("w = %v: got %s, want %s", w, got, want)
		}
	}
}

func TestIsOverlap(t *testing.T) {
	for _, c := range []struct {
		why         string
		parts       []grid
		boxes, want bool
	}{
		{"y merges levels of x", []grid{{{40, 0}, {60, 0}, {0, 100}}}, false, true},
		{"x merges levels of y, with a few errors", []grid{{{40, 60, 2}, {1, 1, 100}}}, false, true},
		{"each group shows one answer only", []grid{{{50, 0}, {0, 0}}, {{0, 0}, {0, 50}}}, false, true},
		{"y is x, split by a third question where x is 1", []grid{{{100, 0}, {100, 100}, {0, 100}}}, false, true},
		{"nine in ten agree", []grid{{{450, 50}, {50, 450}}}, false, false},
		{"five people refuse both", []grid{{{995, 0}, {0, 5}}}, false, false},
		{"one combination does not occur", []grid{{{50, 25}, {25, 0}}}, false, false},
		{"two boxes exclude each other, but for one slip", []grid{{{500, 250}, {250, 1}}}, true, true},
		{"two boxes go together", []grid{{{50, 10}, {10, 30}}}, true, false},
	} {
		var parts []*counts.Table
		for _, g := range c.parts {
			parts = append(parts, g.table())
		}
		if got, err := IsOverlap(parts, c.boxes); got != c.want || err != nil {
			t.Errorf("where %s: got %v, %v", c.why, got, err)
		}
	}
}

// Row 2 has the highest share of all, but of 20 rows. Column 2 is not offered, but counts in the base.
func TestLargestContrast(t *testing.T) {
	c := LargestContrast(grid{{70, 20, 10}, {10, 40, 50}, {20, 0, 0}, {40, 60, 0}}.table(), category.Numbered(4), category.Numbered(2))
	if got := fmt.Sprint(c.Answer, c.High, c.Low); got != "0 {0 0.7} {1 0.1}" || math.Abs(c.Gap()-0.6) > 1e-15 {
		t.Errorf("got %s", got)
	}
}
