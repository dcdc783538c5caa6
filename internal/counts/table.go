// Package counts holds the table of one or two columns with its levels, the counter that makes one
// from rows, and its stored form.
//
// A [Counter] gives each level a code and counts pairs of codes. Its [Table] is sorted (sort.go),
// so the order of the rows cannot show in a result. [Move] and [Alignment] put a table on other
// levels, and [Table.Stats] hands it to the stats package. A table from a survey design also
// carries its variance (variance.go). parse.go and write.go read and write the JSON.
//
// The aggregates package exports these types under its own name, so a method of them is public for
// good. That is why the operations that only this module needs are functions.
package counts

import (
	"iter"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/internal/stored"
	"github.com/sqlstat/sqlstat/stats"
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
	X, Y []category.Level
	// Cells holds the non-empty cells.
	Cells []stats.Cell

	variance *variance // nil unless the sample has strata, clusters or replicates
}

// Only returns the y level of every row of a one-column table.
func Only() category.Level { return category.Int(0) }

// Stats returns the counts as the stats package takes them. The two tables share Cells.
func (t *Table) Stats() (*stats.Table, error) {
	if t.variance != nil {
		return t.variance.stats(t)
	}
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

// ShapeOf returns the shape of a grid that has a number for each cell of t.
func ShapeOf(t *Table) stored.Shape {
	return stored.Shape{Rows: len(t.X), Cols: len(t.Y), Flat: t.OneColumn}
}

// Filled reports which rows and columns hold an observation.
func Filled(t *Table) (rows, cols []bool) {
	rows, cols = make([]bool, len(t.X)), make([]bool, len(t.Y))
	for _, c := range t.Cells {
		rows[c.Row], cols[c.Col] = true, true
	}
	return rows, cols
}

func checkDense(rows, cols int) error {
	if rows*cols > limits.DenseCells {
		return fault.Limit.Errorf("a table value holds at most %d cells, this one has %d × %d; use the statistic's aggregate form, or fewer levels", limits.DenseCells, rows, cols)
	}
	return nil
}

// CheckColumns returns an error unless t is a table of one column or of two, as wanted.
func CheckColumns(t *Table, want int) error {
	switch {
	case want == 1 && !t.OneColumn:
		return fault.Unsuitable.Errorf("takes a table of one column, got one of two; make it with freqtab or survey_freqtab")
	case want == 2 && t.OneColumn:
		return fault.Unsuitable.Errorf("takes a table of two columns, got one of one; make it with crosstab or survey_crosstab")
	}
	return nil
}

// MixedKinds returns the error for adding tables that two different functions made.
func MixedKinds(a, b string) error {
	return fault.Unsuitable.Errorf("only tables of one kind can be added, got a %s and a %s; merge each kind by itself", min(a, b), max(a, b))
}
