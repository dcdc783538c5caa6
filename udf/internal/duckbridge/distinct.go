package duckbridge

import (
	"math/bits"

	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// distinct numbers the different values of a column from 1, by their raw bytes. NULL has the number 0.
// Numbers have the type of codes, because the coder replaces the one by the other in place.
type distinct struct {
	slots  slots
	values []distinctValue // by number
}

type distinctValue struct {
	row  uint32     // where it was first seen
	code tally.Code // filled in by the coder
	slot *slot
	text string // of a string that is not inline, since its key holds only a part
}

// A rawKey holds the bytes of a value.
type rawKey struct{ low, high uint64 }

// slots is a hash table with linear probing. Its length is a power of two.
type slots []slot

type slot struct {
	key    rawKey
	number tally.Code // 0 in a free slot
	code   tally.Code // as in the distinctValue, which the hot loop then need not read
}

// number writes the number of each row from start on to out, and returns the values that are new.
func (d *distinct) number(c *column, out []tally.Code, start int) []distinctValue {
	if len(d.values) == 0 {
		d.values = append(d.values, distinctValue{code: tally.Missing})
	}
	known := len(d.values)
	d.reserve(known - 1 + c.rows)
	switch width := c.storage.width(); {
	case c.id.isString():
		d.numberStrings(c, out, start)
	case width == 1:
		numberWords[uint8](d, c, out, start)
	case width == 2:
		numberWords[uint16](d, c, out, start)
	case width == 4:
		numberWords[uint32](d, c, out, start)
	case width == 8:
		numberWords[uint64](d, c, out, start)
	case width == 16:
		for row, keys := start, values[rawKey](c); row < len(keys); row++ {
			if !c.validity.isNull(row) {
				out[row] = d.add(keys[row], row)
			}
		}
	default: // the type of a bare NULL
		clear(out)
	}
	c.validity.eachNull(c.rows, func(row int) { out[row] = 0 })
	return d.values[known:]
}

func numberWords[T uint8 | uint16 | uint32 | uint64](d *distinct, c *column, out []tally.Code, start int) {
	for row, words := start, values[T](c); row < len(words); row++ {
		key := rawKey{low: uint64(words[row])}
		if out[row] = d.slots.find(key).number; out[row] == 0 && !c.validity.isNull(row) {
			out[row] = d.add(key, row)
		}
	}
}

// find returns the slot of a key, or the free slot where it belongs. It is small enough to be inlined.
func (s slots) find(key rawKey) *slot {
	hi, lo := bits.Mul64(key.low^0x9e3779b97f4a7c15, key.high^0xc2b2ae3d27d4eb4f)
	for i := hi ^ lo; ; i++ {
		if slot := &s[i&uint64(len(s)-1)]; slot.key.low == key.low && slot.key.high == key.high || slot.number == 0 {
			return slot
		}
	}
}

// add returns the number of a value, which is new if row is the first to hold it.
func (d *distinct) add(key rawKey, row int) tally.Code {
	s := d.slots.find(key)
	if s.number == 0 {
		s.key, s.number = key, tally.Code(len(d.values))
		d.values = append(d.values, distinctValue{row: uint32(row), slot: s})
	}
	return s.number
}

// reserve makes room for n values. The table stays at most half full, and a few values seldom collide.
func (d *distinct) reserve(n int) {
	size := 1 << bits.Len(uint(2*max(n, 512)-1))
	if len(d.slots) >= size {
		return
	}
	d.slots = make(slots, size)
	for i := 1; i < len(d.values); i++ {
		v := &d.values[i]
		moved := d.slots.find(v.slot.key)
		*moved, v.slot = *v.slot, moved
	}
}

// reset forgets all values, in a time that follows their number and not the table's size.
func (d *distinct) reset() {
	for _, v := range d.values[1:] {
		*v.slot = slot{}
	}
	clear(d.values)
	d.values = d.values[:0]
}
