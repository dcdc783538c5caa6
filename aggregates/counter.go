package aggregates

import (
	"errors"
	"slices"

	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/stats"
)

// A Counter counts rows into a table. Its memory follows the non-empty cells.
type Counter struct {
	kind  Kind
	x, y  axis
	cells *cells.Table
}

// NewCounter returns a Counter with no rows.
func NewCounter(kind Kind) *Counter {
	return &Counter{kind: kind, cells: cells.New(kind.Survey, maxGroupCells)}
}

// Add counts one row, unless a level is missing or the amount is zero.
// In a one-column table y is [Only].
func (c *Counter) Add(x, y Level, a Amount) error {
	// Most rows repeat a cell of two small integers. An unknown level's code is in no cell.
	if a == (Amount{Count: 1}) && x.isSmall() && y.isSmall() && c.cells.Increment(cells.Key{X: c.x.small[x.bits] - 1, Y: c.y.small[y.bits] - 1}) {
		return nil
	}
	if x.IsMissing() || y.IsMissing() || a.Count <= 0 {
		return nil
	}
	return c.add(x, y, a)
}

// Remove takes back a row that was added, as a moving frame does.
func (c *Counter) Remove(x, y Level, a Amount) error {
	if x.IsMissing() || y.IsMissing() || a.Count <= 0 {
		return nil
	}
	return c.remove(x, y, a)
}

// Merge adds a table of the counter's kind, matching levels by value.
func (c *Counter) Merge(t *Table) error { return c.eachEntry(t, c.add) }

// Unmerge takes back a table that was merged.
func (c *Counter) Unmerge(t *Table) error { return c.eachEntry(t, c.remove) }

// Len returns the number of non-empty cells, and of levels that merged tables list.
func (c *Counter) Len() int { return c.cells.Len() }

// Table returns the counts so far, with the levels in their natural order.
func (c *Counter) Table() *Table {
	t := &Table{Kind: c.kind, Cells: make([]stats.Cell, 0, c.cells.Len())}
	rows, cols := c.x.survivors(), c.y.survivors()
	for k, a := range c.cells.All() {
		t.Cells = append(t.Cells, stats.Cell{
			Row: int(rows.code(k.X)), Col: int(cols.code(k.Y)),
			Count: a.Count, Weight: a.Weight, Square: a.Square,
		})
	}
	t.X, t.Y = rows.kept, cols.kept
	t.Sort()
	return t
}

func (c *Counter) eachEntry(t *Table, apply func(x, y Level, a Amount) error) error {
	if t.Kind != c.kind {
		return mixedKinds(c.kind.Maker(), t.Maker())
	}
	x, y := append(slices.Clip(t.X), Level{}), append(slices.Clip(t.Y), Level{})
	for e := range t.Entries() {
		if err := apply(x[e.Row], y[e.Col], Amount{e.Count, e.Weight, e.Square}); err != nil {
			return err
		}
	}
	return nil
}

func (c *Counter) add(x, y Level, a Amount) error {
	k := cells.Key{X: c.x.code(x), Y: c.y.code(y)}
	if a == (Amount{Count: 1}) && c.cells.Increment(k) {
		return nil
	}
	_, err := c.cells.Add(k, cells.Amount(a))
	return err
}

func (c *Counter) remove(x, y Level, a Amount) error {
	if !c.cells.Remove(cells.Key{X: c.x.code(x), Y: c.y.code(y)}, cells.Amount(a)) {
		return errors.New("a row that was never counted cannot be removed; do not use random() or the like as an argument in a moving frame")
	}
	// A frame that moves over an ID column would otherwise remember every level it has passed.
	if len(c.x.levels)+len(c.y.levels) > 4*c.cells.Len()+64 {
		rows, cols := c.x.survivors(), c.y.survivors()
		c.cells.Rekey(func(k cells.Key) cells.Key { return cells.Key{X: rows.code(k.X), Y: cols.code(k.Y)} })
		c.x, c.y = axisOf(rows.kept), axisOf(cols.kept)
	}
	return nil
}
