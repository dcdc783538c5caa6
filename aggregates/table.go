package aggregates

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/stats"
)

const (
	// maxDenseCells bounds a table value, which lists its empty cells too.
	maxDenseCells = limits.DenseCells
	// maxGroupCells bounds the non-empty cells of one group.
	maxGroupCells = 50_000_000
)

// A Kind says what a table counts. Only tables of one kind can be added.
type Kind struct {
	OneColumn bool // a frequency table, not a cross-tab
	Survey    bool // has sampling weights
}

// Maker returns the name of the SQL function that makes such a table.
func (k Kind) Maker() string {
	name := "crosstab"
	if k.OneColumn {
		name = "freqtab"
	}
	if k.Survey {
		return "survey_" + name
	}
	return name
}

// A Table is a count table with its levels.
type Table struct {
	Kind
	// X labels the rows and Y the columns. A one-column table has the single level [Only] in Y.
	X, Y []Level
	// Cells holds the non-empty cells.
	Cells []stats.Cell
}

// Only returns the y level of every row of a one-column table.
func Only() Level { return Int(0) }

// Stats returns the counts as the stats package takes them. The two tables share Cells.
func (t *Table) Stats() (*stats.Table, error) {
	if t.Survey {
		return stats.NewSurveyTable(len(t.X), len(t.Y), t.Cells)
	}
	return stats.NewTable(len(t.X), len(t.Y), t.Cells)
}

// Entries yields all that must be added to another table to merge t into it: its cells, and one
// observation for each level, empty ones too, in a row or column just past the last.
// That row or column stands for a missing level, which [Table.Sort] drops again.
func (t *Table) Entries() iter.Seq[stats.Cell] {
	return func(yield func(stats.Cell) bool) {
		for i := range t.X {
			if !yield(stats.Cell{Row: i, Col: len(t.Y), Count: 1}) {
				return
			}
		}
		for j := range t.Y {
			if !yield(stats.Cell{Row: len(t.X), Col: j, Count: 1}) {
				return
			}
		}
		for _, c := range t.Cells {
			if !yield(c) {
				return
			}
		}
	}
}

// moved returns t under new levels. Row i goes to rows[i] and column j to cols[j]; cells that meet are added.
func (t *Table) moved(x, y []Level, rows, cols []int) (*Table, error) {
	all := slices.Clone(t.Cells)
	for i := range all {
		all[i].Row, all[i].Col = rows[all[i].Row], cols[all[i].Col]
	}
	slices.SortStableFunc(all, compareCells)
	merged := all[:0]
	for _, c := range all {
		if len(merged) == 0 || compareCells(merged[len(merged)-1], c) != 0 {
			merged = append(merged, c)
			continue
		}
		last := &merged[len(merged)-1]
		last.Count, last.Weight, last.Square = last.Count+c.Count, last.Weight+c.Weight, last.Square+c.Square
		if last.Count < 0 {
			return nil, cells.ErrOverflow
		}
	}
	return &Table{t.Kind, x, y, merged}, nil
}

// filled reports which rows and columns hold an observation.
func (t *Table) filled() (rows, cols []bool) {
	rows, cols = make([]bool, len(t.X)), make([]bool, len(t.Y))
	for _, c := range t.Cells {
		rows[c.Row], cols[c.Col] = true, true
	}
	return rows, cols
}

func checkDense(rows, cols int) error {
	if rows*cols > maxDenseCells {
		return fmt.Errorf("a table value holds at most %d cells, this one has %d × %d; use the statistic's aggregate form, or fewer levels", maxDenseCells, rows, cols)
	}
	return nil
}

func (t *Table) checkColumns(want int) error {
	switch {
	case want == 1 && !t.OneColumn:
		return errors.New("takes a table of one column, got one of two; make it with freqtab or survey_freqtab")
	case want == 2 && t.OneColumn:
		return errors.New("takes a table of two columns, got one of one; make it with crosstab or survey_crosstab")
	}
	return nil
}
