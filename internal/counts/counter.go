package counts

import (
	"math"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/stats"
)

// A Counter counts rows into a table. Its memory follows the non-empty cells.
type Counter struct {
	kind  Kind
	x, y  category.Dictionary
	cells *cells.Table
}

// NewCounter returns a Counter with no rows.
func NewCounter(kind Kind) *Counter {
	return &Counter{kind: kind, cells: cells.New(kind.Survey, limits.GroupCells)}
}

// Add counts one row, unless a level is missing or the amount is zero.
// In a one-column table y is [Only].
func (c *Counter) Add(x, y category.Level, a Amount) error {
	// Most rows repeat a cell of two small integers.
	k := cells.Key{X: c.x.SmallCode(x), Y: c.y.SmallCode(y)}
	if k.X|k.Y != math.MaxUint32 && a == (Amount{Count: 1}) && c.cells.Increment(k) {
		return nil
	}
	if x.IsMissing() || y.IsMissing() || a.Count <= 0 {
		return nil
	}
	return c.add(x, y, a)
}

// Remove takes back a row that was added, as a moving frame does.
func (c *Counter) Remove(x, y category.Level, a Amount) error {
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
	rows, cols := c.x.Renumber(), c.y.Renumber()
	for k, a := range c.cells.All() {
		t.Cells = append(t.Cells, stats.Cell{
			Row: int(rows.Code(k.X)), Col: int(cols.Code(k.Y)),
			Count: a.Count, Weight: a.Weight, Square: a.Square,
		})
	}
	t.X, t.Y = rows.Levels, cols.Levels
	t.Sort()
	return t
}

func (c *Counter) eachEntry(t *Table, apply func(x, y category.Level, a Amount) error) error {
	if err := CheckAddable(t); err != nil {
		return err
	}
	if t.Kind != c.kind {
		return MixedKinds(c.kind.Maker(), t.Maker())
	}
	x, y := append(slices.Clip(t.X), category.Level{}), append(slices.Clip(t.Y), category.Level{})
	for e := range t.Entries() {
		if err := apply(x[e.Row], y[e.Col], Amount{e.Count, e.Weight, e.Square}); err != nil {
			return err
		}
	}
	return nil
}

func (c *Counter) add(x, y category.Level, a Amount) error {
	k := cells.Key{X: c.x.Code(x), Y: c.y.Code(y)}
	if a == (Amount{Count: 1}) && c.cells.Increment(k) {
		return nil
	}
	_, err := c.cells.Add(k, cells.Amount(a))
	return err
}

func (c *Counter) remove(x, y category.Level, a Amount) error {
	if !c.cells.Remove(cells.Key{X: c.x.Code(x), Y: c.y.Code(y)}, cells.Amount(a)) {
		return cells.ErrNeverCounted
	}
	// A frame that moves over an ID column would otherwise remember every level it has passed.
	if len(c.x.Levels())+len(c.y.Levels()) > 4*c.cells.Len()+64 {
		rows, cols := c.x.Renumber(), c.y.Renumber()
		c.cells.Rekey(func(k cells.Key) cells.Key { return cells.Key{X: rows.Code(k.X), Y: cols.Code(k.Y)} })
		c.x, c.y = category.DictionaryOf(rows.Levels), category.DictionaryOf(cols.Levels)
	}
	return nil
}
