package duckbridge

import (
	"math/bits"

	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// distinct numbers the different values of one column of one chunk by their raw bytes,
// so that each becomes a level once and not once a row.
type distinct struct {
	slots  []tally.Code // a hash table of numbers, empty between uses
	shift  uint
	values []distinctValue // by number, with a blank at 0
}

type distinctValue struct {
	key       rawKey
	row, slot uint32 // where it was first seen, and its place in slots
}

type rawKey struct{ low, high uint64 }

// number writes each row's number to out, 0 for NULL, and returns the values numbered from 1.
func (d *distinct) number(c *column, out []tally.Code) []distinctValue {
	// Never more than half full, and so roomy for a few values that they seldom collide.
	size := bits.Len(uint(2*max(c.rows, 512) - 1))
	if len(d.slots) < 1<<size {
		d.slots, d.shift = make([]tally.Code, 1<<size), uint(64-size)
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
		d.slots[v.slot] = 0
	}
	c.validity.eachNull(c.rows, func(row int) { out[row] = 0 })
	return d.values[1:]
}

// numberBytes needs no hashing, which makes an ENUM as quick as an integer.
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
		if out[row] = d.atHome(key); out[row] == 0 && !c.validity.isNull(row) {
			out[row] = d.find(key, row)
		}
	}
}

func (d *distinct) home(key rawKey) uint64 {
	return (key.low*0x9e3779b97f4a7c15 + key.high*0xc2b2ae3d27d4eb4f) >> (d.shift % 64)
}

// atHome is the common case of find, small enough to be inlined. It returns 0 in any other.
func (d *distinct) atHome(key rawKey) tally.Code {
	if number := d.slots[d.home(key)]; d.values[number].key == key {
		return number
	}
	return 0
}

// find returns the number of a value, which is new if row is the first to hold it.
func (d *distinct) find(key rawKey, row int) tally.Code {
	slot := d.home(key)
	for ; d.slots[slot] != 0; slot = (slot + 1) & uint64(len(d.slots)-1) {
		if number := d.slots[slot]; d.values[number].key == key {
			return number
		}
	}
	d.slots[slot] = tally.Code(len(d.values))
	d.values = append(d.values, distinctValue{key, uint32(row), uint32(slot)})
	return d.slots[slot]
}
