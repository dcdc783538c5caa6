package aggregates

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/stats"
)

const (
	// maxDenseCells bounds a table value, which lists its empty cells too.
	maxDenseCells = 1_000_000
	// maxGroupCells bounds the non-empty cells of one group.
	maxGroupCells = 50_000_000
)

// A Kind says what a table counts. Only tables of one kind can be added.
type Kind struct {
	OneColumn bool // a frequency table, not a cross-tab
	Survey    bool // has sampling weights
}

// String returns the name of the SQL function that makes such a table.
func (k Kind) String() string {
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

// Sort puts the levels in their natural order and the cells row by row.
// It drops a missing level and its cells.
func (t *Table) Sort() {
	var few [2][8]int // keeps small tables off the heap
	rows, cols := sortAxis(&t.X, few[0][:0]), sortAxis(&t.Y, few[1][:0])
	kept := t.Cells[:0]
	for _, c := range t.Cells {
		if c.Row, c.Col = rows[c.Row], cols[c.Col]; c.Row >= 0 && c.Col >= 0 {
			kept = append(kept, c)
		}
	}
	t.Cells = kept
	t.sortCells()
}

// sortAxis sorts levels in place and appends each one's new index, or -1 if it was dropped, to moved.
func sortAxis(levels *[]Level, moved []int) []int {
	old := *levels
	var few [8]int
	order := few[:0]
	for i, l := range old {
		moved = append(moved, -1)
		if !l.IsMissing() {
			order = append(order, i)
		}
	}
	var spare [8]Level
	saved := append(spare[:0], old...)
	*levels = slices.DeleteFunc(old, Level.IsMissing)
	compare := naturalOrder(*levels)
	slices.SortFunc(order, func(i, j int) int { return compare(saved[i], saved[j]) })
	for to, from := range order {
		(*levels)[to], moved[from] = saved[from], to
	}
	return moved
}

func (t *Table) sortCells() {
	const small = 64
	if len(t.X) > small || len(t.X)*len(t.Y) > small {
		slices.SortFunc(t.Cells, compareCells)
		return
	}
	// A query may finish a small table for each of a million groups; placing beats comparing.
	var at [small]uint8
	for i, c := range t.Cells {
		at[c.Row*len(t.Y)+c.Col] = uint8(i + 1)
	}
	var saved [small]stats.Cell
	copy(saved[:], t.Cells)
	t.Cells = t.Cells[:0]
	for _, i := range at[:len(t.X)*len(t.Y)] {
		if i > 0 {
			t.Cells = append(t.Cells, saved[i-1])
		}
	}
}

func compareCells(a, b stats.Cell) int {
	if a.Row != b.Row {
		return cmp.Compare(a.Row, b.Row)
	}
	return cmp.Compare(a.Col, b.Col)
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
