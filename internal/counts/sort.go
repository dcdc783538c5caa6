package counts

import (
	"cmp"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/stats"
)

// A query may sort a table for each of a million groups, so one of this many levels needs no heap.
const fewLevels = 8

// Sort puts the levels in their natural order and the cells row by row.
// It drops a missing level and its cells.
func (t *Table) Sort() {
	if t.variance != nil {
		x, y := slices.Clone(t.X), slices.Clone(t.Y)
		rows, cols := category.SortTracking(&x, nil), category.SortTracking(&y, nil)
		sorted, _ := Move(t, x, y, rows, cols) // no cells meet, so none overflows
		*t = *sorted
		return
	}
	var few [2][fewLevels]int
	rows, cols := category.SortTracking(&t.X, few[0][:0]), category.SortTracking(&t.Y, few[1][:0])
	kept := 0
	for i := range t.Cells {
		c := &t.Cells[i]
		if c.Row, c.Col = rows[c.Row], cols[c.Col]; c.Row >= 0 && c.Col >= 0 {
			t.Cells[kept] = *c
			kept++
		}
	}
	t.Cells = t.Cells[:kept]
	t.sortCells()
}

// sortCells is a radix sort, by column and then by row.
func (t *Table) sortCells() {
	if slices.IsSortedFunc(t.Cells, CompareCells) {
		return
	}
	var few [fewLevels * fewLevels]stats.Cell
	byCol := slices.Grow(few[:0], len(t.Cells))[:len(t.Cells)]
	distribute(byCol, t.Cells, len(t.Y), func(c stats.Cell) int { return c.Col })
	distribute(t.Cells, byCol, len(t.X), func(c stats.Cell) int { return c.Row })
}

// distribute is a stable counting sort by a key below keys.
func distribute(to, from []stats.Cell, keys int, key func(stats.Cell) int) {
	var few [fewLevels + 1]int
	next := slices.Grow(few[:0], keys+1)[:keys+1]
	for _, c := range from {
		next[key(c)+1]++
	}
	for k := range keys {
		next[k+1] += next[k]
	}
	for _, c := range from {
		k := key(c)
		to[next[k]] = c
		next[k]++
	}
}

// CompareCells orders cells row by row.
func CompareCells(a, b stats.Cell) int {
	if a.Row != b.Row {
		return cmp.Compare(a.Row, b.Row)
	}
	return cmp.Compare(a.Col, b.Col)
}
