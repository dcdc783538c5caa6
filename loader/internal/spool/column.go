package spool

import (
	"hash/maphash"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A Level is a distinct cell. The zero Level is NULL.
type Level struct {
	Kind table.Kind
	Text string
}

// A Column holds the cell of row i as Levels[Codes[i]].
type Column struct {
	Levels []Level
	Codes  []uint16
}

// A builder collects one column of a batch. Finding a cell's level is the
// hottest step of a load, and a table of codes does it in a fraction of the
// time that a map takes.
type builder struct {
	Column
	slots []uint16 // open addressing; a code plus one, or 0 where free
}

var seed = maphash.MakeSeed()

// newBuilder returns a column with room for size rows, of which the first
// nulls are NULL.
func newBuilder(size, nulls int) builder {
	b := builder{Column{Codes: make([]uint16, 0, size)}, make([]uint16, 64)}
	for range nulls {
		b.add(table.Cell{})
	}
	return b
}

// add appends a cell, and reports whether it is a new level.
func (b *builder) add(c table.Cell) bool {
	mask := uint64(len(b.slots) - 1)
	i := maphash.Bytes(seed, c.Text) & mask
	for ; b.slots[i] != 0; i = (i + 1) & mask {
		code := b.slots[i] - 1
		if level := &b.Levels[code]; level.Kind == c.Kind && level.Text == string(c.Text) {
			b.Codes = append(b.Codes, code)
			return false
		}
	}
	b.Codes = append(b.Codes, uint16(len(b.Levels)))
	b.Levels = append(b.Levels, Level{c.Kind, string(c.Text)})
	b.slots[i] = uint16(len(b.Levels))
	if 4*len(b.Levels) > len(b.slots) {
		b.grow()
	}
	return true
}

func (b *builder) grow() {
	b.slots = make([]uint16, 8*len(b.slots))
	mask := uint64(len(b.slots) - 1)
	for code, level := range b.Levels {
		i := maphash.String(seed, level.Text) & mask
		for b.slots[i] != 0 {
			i = (i + 1) & mask
		}
		b.slots[i] = uint16(code + 1)
	}
}
