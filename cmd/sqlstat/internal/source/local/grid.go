package local

import (
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/stats"
)

// fillGrid adds up a block of rows in the grid. It reports false, and does nothing, if the rows
// have replicates or the grid would cost more than it saves.
func (t *tally) fillGrid(start, end int) bool {
	cells := t.x.width() * t.across
	if cells > 4*(end-start) || cells > blockRows || t.width > 0 {
		return false
	}
	if t.grid == nil {
		t.grid = make([]counts.Amount, cells)
	}
	if xs, ys := t.codes(start, end); t.weights == nil {
		addCounts(t.grid, t.across, xs, ys)
	} else {
		addWeights(t.grid, t.across, xs, ys, t.weights[start:end])
	}
	return true
}

// gridTable returns the table of a grid that holds all the rows. Code 0, which is NULL, is left
// out.
func (t *tally) gridTable(kind counts.Kind, yLevels *category.Dictionary) *counts.Table {
	table := &counts.Table{Kind: kind, Cells: make([]stats.Cell, 0, len(t.grid))}
	rows, cols := t.x.levels.Renumber(), yLevels.Renumber()
	for cell, sum := range t.grid {
		if x, y := cell/t.across, cell%t.across; x > 0 && y > 0 && sum.Count > 0 {
			table.Cells = append(table.Cells, stats.Cell{
				Row: int(rows.Code(uint32(x))), Col: int(cols.Code(uint32(y))), Count: sum.Count, Weight: sum.Weight, Square: sum.Square,
			})
		}
	}
	table.X, table.Y = rows.Levels, cols.Levels
	table.Sort()
	return table
}

func addCounts(grid []counts.Amount, across int, xs, ys []code) {
	ys = ys[:len(xs)] // spares a bounds check
	for i, x := range xs {
		grid[int(x)*across+int(ys[i])].Count++
	}
}

func addWeights(grid []counts.Amount, across int, xs, ys []code, weights []float64) {
	xs, ys = xs[:len(weights)], ys[:len(weights)]
	for i, w := range weights {
		sum := &grid[int(xs[i])*across+int(ys[i])]
		sum.Count++
		sum.Weight += w
		sum.Square += w * w
	}
}
