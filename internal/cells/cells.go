// Package cells is a sparse count table, from two level codes to what the cell holds. It exists
// because a Go map costs several times as much per row.
//
// A [Table] starts as a hash table (hash.go). When that fills, and the cells lie close enough
// together, they move to a dense grid (grid.go). Later cells outside the grid go to the hash table
// again, so a lookup tries the grid first. Weights are compensated sums (weights.go).
package cells

import (
	"iter"
	"math"
	"slices"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// ErrOverflow reports a cell whose count no longer fits.
var ErrOverflow = fault.Limit.Errorf("a cell's count is over 9.2e18; count in larger units")

// ErrNeverCounted is the error for a caller to return when [Table.Remove] fails.
var ErrNeverCounted = fault.Data.Errorf("a row that was never counted cannot be removed; do not use random() or the like as an argument in a moving frame")

// TooMany returns the error for a table that passes its limit.
func TooMany(limit int) error {
	return fault.Limit.Errorf("a group has more than %d non-empty cells; use columns with fewer levels", limit)
}

// An Amount is what a cell holds: observations and, in a weighted table, their Σw and Σw².
type Amount struct {
	Count          int64
	Weight, Square float64
}

// A Key names a cell by the codes of its two levels.
type Key struct{ X, Y uint32 }

// A Table holds cells in memory that follows the non-empty ones. Where those lie close together,
// as the answers to two questions do, they are in a dense grid; the rest are in a hash table.
type Table struct {
	grid        grid
	hash        hash
	size, limit int
	fetched     uint64 // the checksum of prefetch, kept so that the compiler cannot drop its reads
}

// New returns an empty table that refuses to hold more than limit cells.
func New(weighted bool, limit int) *Table {
	return &Table{hash: newHash(firstSlots, weighted), limit: limit}
}

// Clone returns a copy of t.
func (t *Table) Clone() *Table {
	c := *t
	c.grid.counts, c.grid.weighted = slices.Clone(t.grid.counts), slices.Clone(t.grid.weighted)
	c.hash.slots, c.hash.weights = slices.Clone(t.hash.slots), slices.Clone(t.hash.weights)
	return &c
}

// Len returns the number of non-empty cells.
func (t *Table) Len() int { return t.size }

// Amount returns what a cell holds.
func (t *Table) Amount(k Key) Amount { return t.at(k).amount() }

// Increment is the fast path for one observation in an unweighted table. It reports false, and does
// nothing, if the cell is empty or would overflow. The row then needs [Table.Add].
func (t *Table) Increment(k Key) bool {
	var count *int64
	if i, ok := t.grid.find(k); ok && int(i) < len(t.grid.counts) {
		count = &t.grid.counts[i]
	} else {
		count = &t.hash.slots[t.hash.find(k)].count
	}
	if *count == 0 || *count == math.MaxInt64 {
		return false
	}
	*count++
	return true
}

// Add adds a, whose count must be positive, and reports whether the cell was empty.
func (t *Table) Add(k Key, a Amount) (created bool, err error) {
	c := t.at(k)
	switch created = *c.count == 0; {
	case a.Count > math.MaxInt64-*c.count:
		return false, ErrOverflow
	case !created:
	case t.size == t.limit:
		return false, TooMany(t.limit)
	default:
		if t.hash.crowded() {
			t.makeRoom()
		}
		c = t.claim(k)
		t.size++
	}
	c.add(a)
	return created, nil
}

// Remove takes back an amount that was added. It reports false if the cell holds less.
func (t *Table) Remove(k Key, a Amount) bool {
	c := t.at(k)
	if *c.count < a.Count {
		return false
	}
	if c.add(Amount{-a.Count, -a.Weight, -a.Square}); *c.count == 0 {
		if _, inGrid := t.grid.find(k); inGrid {
			c.clear()
		} else {
			t.hash.vacate(t.hash.find(k))
		}
		t.size--
	}
	return true
}

// All yields the non-empty cells in no particular order.
func (t *Table) All() iter.Seq2[Key, Amount] {
	return func(yield func(Key, Amount) bool) {
		for k, c := range t.cells {
			if !yield(k, c.amount()) {
				return
			}
		}
	}
}

// Rekey gives every cell a new key. No two may get the same one.
func (t *Table) Rekey(rename func(Key) Key) { t.rebuild(grid{}, t.size, rename) }

func (t *Table) cells(yield func(Key, cell) bool) { _ = t.grid.each(yield) && t.hash.each(yield) }

func (t *Table) at(k Key) cell {
	if i, ok := t.grid.find(k); ok {
		return t.grid.at(i)
	}
	return t.hash.at(t.hash.find(k))
}

// claim returns the place for a new cell. The caller must give it a positive count at once.
func (t *Table) claim(k Key) cell {
	if i, ok := t.grid.find(k); ok {
		return t.grid.at(i)
	}
	return t.hash.claim(k)
}

// makeRoom grows the hash table or, once that holds enough to pay for it, lays all cells out anew.
func (t *Table) makeRoom() {
	if t.hash.size < t.size/4 {
		t.hash.grow()
		return
	}
	same := func(k Key) Key { return k }
	if g, ok := gridOver(t.cells, t.size, t.hash.weighted()); ok {
		t.rebuild(g, 0, same)
	} else {
		t.rebuild(grid{}, t.size, same)
	}
}

// rebuild moves the cells to g and to a hash table with room for more than the given number.
func (t *Table) rebuild(g grid, hashed int, rename func(Key) Key) {
	old := *t
	t.grid, t.hash = g, newHash(slotsFor(hashed), old.hash.weighted())
	for k, c := range old.cells {
		t.claim(rename(k)).set(c)
	}
}
