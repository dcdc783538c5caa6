package duckbridge

import (
	"math/bits"

	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// distinct numbers the different values of one column of one chunk by their raw bytes,
// so that each becomes a level once and not once a row.
type distinct struct {
	slots  slots           // empty between uses
	values []distinctValue // by number, with a blank at 0
}

type distinctValue struct {
	row, slot uint32 // where it was first seen, and its place in slots
}

type rawKey struct{ low, high uint64 }

// slots is a hash table whose length is a power of two. A slot with number 0 is free.
type slots []struct {
	key    rawKey
	number tally.Code
}

// number writes each row's number to out, 0 for NULL, and returns the values numbered from 1.
func (d *distinct) number(c *column, out []tally.Code) []distinctValue {
	// Never more than half full, and so roomy for a few values that they seldom collide.
	if size := 1 << bits.Len(uint(2*max(c.rows, 512)-1)); len(d.slots) < size {
		d.slots = make(slots, size)
	}
	d.values = append(d.values[:0], distinctValue{})
	switch width := c.storage.width(); {
	case c.id.isString():
		d.numberStrings(c, out)
	case width == 1:
		d.numberBytes(c, out)
	case width == 2:
		numberWords[uint16](d, c, out)
	case width == 4:
		numberWords[uint32](d, c, out)
	case width == 8:
		numberWords[uint64](d, c, out)
	case width == 16:
		for row, key := range values[rawKey](c) {
			if !c.validity.isNull(row) {
				out[row] = d.find(key, row)
			}
		}
	default:
		clear(out)
	}
	for _, v := range d.values {
		d.slots[v.slot].number = 0
	}
	c.validity.eachNull(c.rows, func(row int) { out[row] = 0 })
	return d.values[1:]
}

// numberBytes, which serves most ENUMs, hashes each value once and not once a row.
func (d *distinct) numberBytes(c *column, out []tally.Code) {
	var numbers [256]tally.Code
	for row, b := range values[uint8](c) {
		if numbers[b] == 0 && !c.validity.isNull(row) {
			numbers[b] = d.find(rawKey{low: uint64(b)}, row)
		}
		out[row] = numbers[b]
	}
}

func numberWords[T uint16 | uint32 | uint64](d *distinct, c *column, out []tally.Code) {
	for row, word := range values[T](c) {
		key := rawKey{low: uint64(word)}
		if out[row] = d.slots.atHome(key); out[row] == 0 && !c.validity.isNull(row) {
			out[row] = d.find(key, row)
		}
	}
}

func (s slots) home(key rawKey) int {
	hi, lo := bits.Mul64(key.low^0x9e3779b97f4a7c15, key.high^0xc2b2ae3d27d4eb4f)
	return int(hi^lo) & (len(s) - 1)
}

// atHome is the common case of find, small enough to be inlined. It returns 0 in any other.
func (s slots) atHome(key rawKey) tally.Code {
	if slot := &s[s.home(key)]; slot.key.low == key.low && slot.key.high == key.high {
		return slot.number
	}
	return 0
}

// find returns the number of a value, which is new if row is the first to hold it.
func (d *distinct) find(key rawKey, row int) tally.Code {
	i := d.slots.home(key)
	for ; d.slots[i].number != 0; i = (i + 1) & (len(d.slots) - 1) {
		if d.slots[i].key == key {
			return d.slots[i].number
		}
	}
	d.slots[i].key, d.slots[i].number = key, tally.Code(len(d.values))
	d.values = append(d.values, distinctValue{uint32(row), uint32(i)})
	return d.slots[i].number
}
