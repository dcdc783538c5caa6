package aggregates

import (
	"cmp"
	"slices"

	"github.com/sqlstat/sqlstat/stats"
)

// A query may sort a table for each of a million groups, so one of this many levels needs no heap.
const fewLevels = 8

// Sort puts the levels in their natural order and the cells row by row.
// It drops a missing level and its cells.
func (t *Table) Sort() {
	var few [2][fewLevels]int
	rows, cols := sortAxis(&t.X, few[0][:0]), sortAxis(&t.Y, few[1][:0])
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

// sortAxis sorts levels in place and appends each one's new index, or -1 if it was dropped, to moved.
func sortAxis(levels *[]Level, moved []int) []int {
	type placed struct {
		Level
		from int
	}
	var few [fewLevels]placed
	order := slices.Grow(few[:0], len(*levels))
	for i, l := range *levels {
		if moved = append(moved, -1); !l.IsMissing() {
			order = append(order, placed{l, i})
		}
	}
	*levels = slices.DeleteFunc(*levels, Level.IsMissing)
	compare := naturalOrder(*levels)
	slices.SortFunc(order, func(a, b placed) int {
		if a.kind == intLevel && b.kind == intLevel { // every order agrees on these
			return cmp.Compare(int64(a.bits), int64(b.bits))
		}
		return compare(a.Level, b.Level)
	})
	for to, p := range order {
		(*levels)[to], moved[p.from] = p.Level, to
	}
	return moved
}

// sortCells is a radix sort, by column and then by row.
func (t *Table) sortCells() {
	if slices.IsSortedFunc(t.Cells, compareCells) {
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

func compareCells(a, b stats.Cell) int {
	if a.Row != b.Row {
		return cmp.Compare(a.Row, b.Row)
	}
	return cmp.Compare(a.Col, b.Col)
}
