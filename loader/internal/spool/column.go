package spool

import (
	"hash/maphash"
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A Level is a distinct cell. The zero Level is NULL.
type Level struct {
	Kind table.Kind
	Text string
}

// A Column holds the cell of row i as Level(Codes[i]). The levels lie end to
// end in one string, which costs the allocator and the collector next to nothing.
type Column struct {
	Codes  []uint16
	Kinds  []table.Kind // of each level
	Bounds []uint32     // of the levels in Text, from 0 to its length
	Text   string
}

// Level returns the level with a code. Its text keeps all of c.Text in memory.
func (c *Column) Level(code int) Level {
	return Level{c.Kinds[code], c.Text[c.Bounds[code]:c.Bounds[code+1]]}
}

// A builder collects one column of a batch. Finding a cell's level is the
// hottest step of a load, and a table of codes does it in a fraction of the
// time that a map takes.
type builder struct {
	codes  []uint16
	kinds  []table.Kind
	bounds []uint32
	text   []byte
	slots  []uint16 // open addressing; a code plus one, or 0 where free
	unique bool     // cells hardly ever repeat, so each is its own level
}

var seed = maphash.MakeSeed()

// newBuilder returns a column that begins with so many NULLs.
func newBuilder(nulls int) builder {
	b := builder{bounds: []uint32{0}, slots: make([]uint16, 64)}
	for range nulls {
		b.add(table.Cell{})
	}
	return b
}

// add appends a cell, and reports whether it is a new level.
func (b *builder) add(c table.Cell) bool {
	if !b.unique {
		mask := uint64(len(b.slots) - 1)
		i := maphash.Bytes(seed, c.Text) & mask
		for ; b.slots[i] != 0; i = (i + 1) & mask {
			if code := b.slots[i] - 1; b.kinds[code] == c.Kind && string(b.level(code)) == string(c.Text) {
				b.codes = append(b.codes, code)
				return false
			}
		}
		b.slots[i] = uint16(len(b.kinds) + 1)
	}
	b.codes = append(b.codes, uint16(len(b.kinds)))
	b.kinds = append(b.kinds, c.Kind)
	b.text = append(b.text, c.Text...)
	b.bounds = append(b.bounds, uint32(len(b.text)))
	if !b.unique && 4*len(b.kinds) > len(b.slots) {
		b.grow()
	}
	return true
}

func (b *builder) level(code uint16) []byte {
	return b.text[b.bounds[code]:b.bounds[code+1]]
}

func (b *builder) grow() {
	b.slots = make([]uint16, 4*len(b.slots))
	mask := uint64(len(b.slots) - 1)
	for code := range uint16(len(b.kinds)) {
		i := maphash.Bytes(seed, b.level(code)) & mask
		for b.slots[i] != 0 {
			i = (i + 1) & mask
		}
		b.slots[i] = code + 1
	}
}

// take returns the column, and empties the builder for the next batch.
func (b *builder) take() Column {
	c := Column{slices.Clone(b.codes), slices.Clone(b.kinds), slices.Clone(b.bounds), string(b.text)}
	b.unique = len(b.codes) == batchRows && len(b.kinds) > batchRows*9/10
	b.codes, b.kinds, b.bounds, b.text = b.codes[:0], b.kinds[:0], b.bounds[:1], b.text[:0]
	if cap(b.text) > 1<<20 {
		b.text = nil // or each column would keep room for its largest batch
	}
	clear(b.slots)
	return c
}
