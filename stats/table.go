package stats

import (
	"cmp"
	"iter"
	"slices"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// A Cell is one entry of a [Table].
type Cell struct {
	Row, Col int
	Count    int64 // observations

	// Weight and Square are Σw and Σw² over the cell's observations.
	// Only a survey table reads them.
	Weight, Square float64
}

// A Table is a sparse two-way table of counts. One variable makes a table of
// one column. Rows and columns may be empty: they stand for levels that were
// declared but not seen. A Table is immutable and safe for concurrent use.
type Table struct {
	cells []Cell // the non-empty ones, row by row

	// The margins and the total are sums of mass: see [Table.mass].
	rows, cols []wide
	total      wide

	liveRows, liveCols int     // the non-empty ones
	observations       float64 // Σ Count
	n                  float64 // see [Table.NEffective]

	survey bool
	scale  float64 // the power of two that brings the weights near 1
	kish   float64 // (Σw)²/Σw²
	design *design // nil unless the sample has strata, clusters or replicates
}

// NewTable returns the rows×cols table that holds cells. They may come in any
// order, but no position may repeat. The table keeps the slice: it may sort it
// and drop its empty cells, and the caller must not change it afterwards.
func NewTable(rows, cols int, cells []Cell) (*Table, error) {
	cells, err := arrange(rows, cols, cells)
	if err != nil {
		return nil, err
	}
	t := &Table{cells: cells}
	t.sumMargins(rows, cols)
	t.observations, t.n = t.total.hi, t.total.hi
	return t, nil
}

// FromCounts returns the table with the given rows of counts.
func FromCounts(counts [][]int64) (*Table, error) {
	if len(counts) == 0 {
		return NewTable(0, 0, nil)
	}
	cols := len(counts[0])
	var cells []Cell
	for i, row := range counts {
		if len(row) != cols {
			return nil, fault.Data.Errorf("every row must have %d counts like the first, got %d in row %d", cols, len(row), i)
		}
		for j, count := range row {
			if count != 0 {
				cells = append(cells, Cell{Row: i, Col: j, Count: count})
			}
		}
	}
	return NewTable(len(counts), cols, cells)
}

// N returns the number of observations, whatever their weights.
func (t *Table) N() float64 { return t.observations }

// NEffective returns the n that λ and posteriors rest on. It is N for plain
// counts, and Kish's (Σw)²/Σw² for [NewSurveyTable]. With clusters or replicates
// it is N over the mean design effect of [ChiSquareTest], or of the shares if a
// variable is constant, but at most N; where that is undefined, it is Kish's.
func (t *Table) NEffective() float64 { return t.n }

// arrange validates cells and returns the non-empty ones, row by row.
func arrange(rows, cols int, cells []Cell) ([]Cell, error) {
	if min(rows, cols) < 0 || max(rows, cols) > maxLevels {
		return nil, fault.Data.Errorf("a table must have between 0 and %d rows and columns, got %d×%d", maxLevels, rows, cols)
	}
	ordered, anyEmpty, previous := true, false, int64(-1)
	for i := range cells {
		c := &cells[i]
		if c.Row < 0 || c.Row >= rows || c.Col < 0 || c.Col >= cols {
			return nil, fault.Data.Errorf("cell (%d, %d) is outside the %d×%d table", c.Row, c.Col, rows, cols)
		}
		if c.Count < 0 {
			return nil, fault.Data.Errorf("a count must not be negative, got %d", c.Count)
		}
		position := int64(c.Row)*int64(cols) + int64(c.Col)
		ordered = ordered && position > previous
		anyEmpty = anyEmpty || c.Count == 0
		previous = position
	}
	if !ordered {
		slices.SortFunc(cells, byPosition)
		for i, c := range cells[1:] {
			if byPosition(cells[i], c) == 0 {
				return nil, fault.Data.Errorf("cell (%d, %d) is given twice; add its counts together", c.Row, c.Col)
			}
		}
	}
	if anyEmpty {
		cells = slices.DeleteFunc(cells, func(c Cell) bool { return c.Count == 0 })
	}
	return cells, nil
}

func byPosition(a, b Cell) int {
	if a.Row != b.Row {
		return cmp.Compare(a.Row, b.Row)
	}
	return cmp.Compare(a.Col, b.Col)
}

// mass returns what a cell adds to the margins: its count or, on a survey
// table, its rescaled weight. Only ratios of masses have a meaning.
func (t *Table) mass(c *Cell) wide {
	if t.survey {
		return widen(c.Weight * t.scale)
	}
	return widenCount(c.Count)
}

// cellAt returns the cell at a position, which may be empty.
func (t *Table) cellAt(row, col int) Cell {
	position := Cell{Row: row, Col: col}
	if i, ok := slices.BinarySearchFunc(t.cells, position, byPosition); ok {
		return t.cells[i]
	}
	return position
}

// at returns the mass at a position, which is 0 for an empty cell.
func (t *Table) at(row, col int) wide {
	c := t.cellAt(row, col)
	return t.mass(&c)
}

// effective converts mass to effective observations.
func (t *Table) effective(mass float64) float64 { return t.outOf(t.n, mass) }

// outOf converts mass to its part of n observations. With plain counts n must be N.
func (t *Table) outOf(n, mass float64) float64 {
	if t.survey && mass != 0 {
		return mass / t.total.hi * n
	}
	return mass
}

// byRow yields the index and the cells of each non-empty row.
func (t *Table) byRow() iter.Seq2[int, []Cell] {
	return func(yield func(int, []Cell) bool) {
		for rest := t.cells; len(rest) > 0; {
			end := 1
			for end < len(rest) && rest[end].Row == rest[0].Row {
				end++
			}
			if !yield(rest[0].Row, rest[:end]) {
				return
			}
			rest = rest[end:]
		}
	}
}
