// Package cells is a sparse count table: a hash table from two level codes to what the cell holds.
// It exists because a Go map costs several times as much per row.
package cells

import (
	"errors"
	"fmt"
	"iter"
	"math/bits"
	"math/rand/v2"
)

// ErrOverflow reports a cell whose count no longer fits.
var ErrOverflow = errors.New("a cell's count is over 9.2e18; count in larger units")

// TooMany returns the error for a table that passes its limit.
func TooMany(limit int) error {
	return fmt.Errorf("a group has more than %d non-empty cells; use columns with fewer levels", limit)
}

// An Amount is what a cell holds: observations and, in a weighted table, their Σw and Σw².
type Amount struct {
	Count          int64
	Weight, Square float64
}

// A Key names a cell by the codes of its two levels.
type Key struct{ X, Y uint32 }

// A slot with count 0 is free.
type slot struct {
	key   Key
	count int64
}

// A Table holds the non-empty cells, by open addressing with linear probing.
type Table struct {
	slots   []slot
	weights []Weights // beside slots; nil in an unweighted table
	size    int
	limit   int
	seed    uint64
}

const firstSlots = 32

// New returns an empty table that refuses to hold more than limit cells.
func New(weighted bool, limit int) *Table {
	// Without its own seed, a table filled in another's order would cluster quadratically.
	t := &Table{slots: make([]slot, firstSlots), limit: limit, seed: rand.Uint64()}
	if weighted {
		t.weights = make([]Weights, firstSlots)
	}
	return t
}

// Len returns the number of non-empty cells.
func (t *Table) Len() int { return t.size }

// Touch reads the memory where a cell would be, and returns a number of no meaning.
func (t *Table) Touch(k Key) int64 { return t.slots[t.home(k)].count }

// Increment adds one observation to a cell of an unweighted table, if that cell exists.
func (t *Table) Increment(k Key) bool {
	s := &t.slots[t.find(k)]
	if s.count == 0 || s.count+1 < 0 {
		return false
	}
	s.count++
	return true
}

// Add adds a, whose count must be positive, and reports whether the cell is new.
func (t *Table) Add(k Key, a Amount) (created bool, err error) {
	i := t.find(k)
	if created = t.slots[i].count == 0; created {
		if t.size >= t.limit {
			return false, TooMany(t.limit)
		}
		if t.crowded() {
			t.grow()
			i = t.find(k)
		}
		t.slots[i].key = k
		t.size++
	}
	if t.slots[i].count+a.Count < 0 {
		return false, ErrOverflow
	}
	t.change(i, a)
	return created, nil
}

// Remove takes back an amount that was added. It reports false if the cell holds less.
func (t *Table) Remove(k Key, a Amount) bool {
	i := t.find(k)
	if t.slots[i].count < a.Count {
		return false
	}
	t.change(i, Amount{-a.Count, -a.Weight, -a.Square})
	if t.slots[i].count == 0 {
		t.vacate(i)
	}
	return true
}

// All yields the non-empty cells in no particular order.
func (t *Table) All() iter.Seq2[Key, Amount] {
	return func(yield func(Key, Amount) bool) {
		for i, s := range t.slots {
			if s.count == 0 {
				continue
			}
			a := Amount{Count: s.count}
			if t.weights != nil {
				a = t.weights[i].Amount(s.count)
			}
			if !yield(s.key, a) {
				return
			}
		}
	}
}

// Rekey gives every cell a new key. No two may get the same one.
func (t *Table) Rekey(rename func(Key) Key) {
	for i := range t.slots {
		if s := &t.slots[i]; s.count != 0 {
			s.key = rename(s.key)
		}
	}
	t.rehash(len(t.slots))
}

func (t *Table) change(i int, a Amount) {
	t.slots[i].count += a.Count
	if t.weights != nil {
		t.weights[i].Add(a)
	}
}

func (t *Table) home(k Key) int {
	hi, lo := bits.Mul64((uint64(k.X)|uint64(k.Y)<<32)^t.seed, 0x9e3779b97f4a7c15)
	return int(((hi^lo)*0x9e3779b97f4a7c15)>>33) & (len(t.slots) - 1)
}

// find returns the slot of k, or the free slot where it belongs.
func (t *Table) find(k Key) int {
	i := t.home(k)
	for t.slots[i].key != k && t.slots[i].count != 0 {
		i = (i + 1) & (len(t.slots) - 1)
	}
	return i
}

// crowded trades memory for short probes while a table is small, and the reverse once it is large.
func (t *Table) crowded() bool {
	if len(t.slots) <= 1<<20 {
		return t.size*2 >= len(t.slots)
	}
	return t.size*4 >= len(t.slots)*3
}

func (t *Table) grow() { t.rehash(2 * len(t.slots)) }

func (t *Table) rehash(size int) {
	oldSlots, oldWeights := t.slots, t.weights
	t.slots = make([]slot, size)
	if oldWeights != nil {
		t.weights = make([]Weights, size)
	}
	for from, s := range oldSlots {
		if s.count == 0 {
			continue
		}
		to := t.find(s.key)
		t.slots[to] = s
		if oldWeights != nil {
			t.weights[to] = oldWeights[from]
		}
	}
}

// vacate frees a slot and pulls back the cells that had probed past it.
func (t *Table) vacate(hole int) {
	mask := len(t.slots) - 1
	for i := (hole + 1) & mask; t.slots[i].count != 0; i = (i + 1) & mask {
		if (i-t.home(t.slots[i].key))&mask < (i-hole)&mask {
			continue
		}
		t.slots[hole] = t.slots[i]
		if t.weights != nil {
			t.weights[hole] = t.weights[i]
		}
		hole = i
	}
	t.slots[hole] = slot{}
	if t.weights != nil {
		t.weights[hole] = Weights{}
	}
	t.size--
}
