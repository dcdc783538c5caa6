package crosstab

import (
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/stats"
)

// Notable is the adjusted residual beyond which a cell is marked. Under
// independence one cell in twenty passes it.
const Notable = 1.96

// MostCells is the size of the largest table that has residuals.
const MostCells = limits.DenseCells

// A Grid is a table laid out for reading. On a survey table its counts are sums
// of weights.
type Grid struct {
	Columns []string // the labels of y
	Rows    []Row
	Margin  Row // the column totals, without residuals
}

// A Row is one answer of x.
type Row struct {
	Label string
	Cells []Cell
	Total float64
}

// A Cell is one pair of answers.
type Cell struct {
	Count, Expected float64
	Percent         float64 // of its row
	Residual        float64 // adjusted; NaN if a column is constant
}

// NewGrid lays out t, whose rows are answers to x and columns answers to y.
func NewGrid(t *counts.Table, x, y source.Column) (*Grid, error) {
	counts, err := t.Stats()
	if err != nil {
		return nil, err
	}
	residuals, err := stats.Residuals(counts)
	if err != nil {
		return nil, err
	}
	columns := y.Answers(t.Y)
	g := &Grid{Margin: Row{Label: "Total", Cells: make([]Cell, len(columns))}}
	for _, column := range columns {
		g.Columns = append(g.Columns, column.Label)
	}
	for _, answer := range x.Answers(t.X) {
		row := Row{Label: answer.Label}
		for j, column := range columns {
			r := residuals[answer.Index*len(columns)+column.Index]
			row.Cells = append(row.Cells, Cell{Count: r.Count, Expected: r.Expected, Residual: r.Adjusted})
			g.Margin.Cells[j].Count += r.Count
		}
		row.sum()
		g.Rows = append(g.Rows, row)
	}
	g.Margin.sum()
	return g, nil
}

// sum fills in the total and the percentages.
func (r *Row) sum() {
	for _, c := range r.Cells {
		r.Total += c.Count
	}
	for i := range r.Cells {
		r.Cells[i].Percent = 100 * r.Cells[i].Count / r.Total
	}
}
