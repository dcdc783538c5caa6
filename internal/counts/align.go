package counts

import (
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/stats"
)

// An Alignment moves many tables onto the same levels. It is safe for concurrent use.
type Alignment struct {
	x, y       []category.Level
	rows, cols map[category.Level]int
}

// NewAlignment returns the alignment onto x and y.
func NewAlignment(x, y []category.Level) *Alignment {
	return &Alignment{x, y, category.Positions(x), category.Positions(y)}
}

// Move returns t on the alignment's levels. Any other level that it fills comes after those.
func (a *Alignment) Move(t *Table) (*Table, error) {
	if slices.Equal(t.X, a.x) && slices.Equal(t.Y, a.y) {
		return t, nil
	}
	filledRows, filledCols := Filled(t)
	x, rows := extend(a.x, a.rows, t.X, filledRows)
	y, cols := extend(a.y, a.cols, t.Y, filledCols)
	return Move(t, x, y, rows, cols)
}

// Restrict returns t on exactly the alignment's levels. It drops the cells of any other.
func (a *Alignment) Restrict(t *Table) (*Table, error) {
	return Move(t, a.x, a.y, placesIn(a.rows, t.X), placesIn(a.cols, t.Y))
}

// placesIn returns the index of each level, or -1 if it has none.
func placesIn(index map[category.Level]int, levels []category.Level) []int {
	places := make([]int, len(levels))
	for i, l := range levels {
		var known bool
		if places[i], known = index[l]; !known {
			places[i] = -1
		}
	}
	return places
}

// extend returns levels, followed by any of own that are filled and not among them. It also returns
// the new index of each of own, or -1 if it was dropped.
func extend(levels []category.Level, index map[category.Level]int, own []category.Level, filled []bool) ([]category.Level, []int) {
	levels, places := slices.Clip(levels), make([]int, len(own))
	for i, l := range own {
		place, known := index[l]
		switch {
		case known:
			places[i] = place
		case filled[i]:
			places[i], levels = len(levels), append(levels, l)
		default:
			places[i] = -1
		}
	}
	return levels, places
}

// Move returns t under new levels. Row i goes to rows[i] and column j to cols[j]. Cells that meet
// are added, and those that go to a negative index are dropped.
func Move(t *Table, x, y []category.Level, rows, cols []int) (*Table, error) {
	place := func(c stats.Cell) stats.Cell {
		c.Row, c.Col = rows[c.Row], cols[c.Col]
		return c
	}
	all := make([]stats.Cell, 0, len(t.Cells))
	for _, c := range t.Cells {
		if c = place(c); c.Row >= 0 && c.Col >= 0 {
			all = append(all, c)
		}
	}
	slices.SortStableFunc(all, CompareCells)
	merged := all[:0]
	for _, c := range all {
		if len(merged) == 0 || CompareCells(merged[len(merged)-1], c) != 0 {
			merged = append(merged, c)
			continue
		}
		last := &merged[len(merged)-1]
		last.Count, last.Weight, last.Square = last.Count+c.Count, last.Weight+c.Weight, last.Square+c.Square
		if last.Count < 0 {
			return nil, cells.ErrOverflow
		}
	}
	moved := &Table{Kind: t.Kind, X: x, Y: y, Cells: merged}
	if t.variance != nil {
		moved.variance = t.variance.move(t.Cells, moved, rows, cols)
	}
	return moved, nil
}
