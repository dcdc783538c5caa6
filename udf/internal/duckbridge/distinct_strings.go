package duckbridge

import (
	"encoding/binary"
	"hash/maphash"

	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// numberStrings learns the first rows, and then tries the quick way for as long as it works.
func (d *distinct) numberStrings(c *column, out []tally.Code) {
	learnt := min(64, c.rows)
	d.numberAnyStrings(c, out, 0, learnt)
	done := learnt + d.slots.numberKnownInline(values[rawKey](c)[learnt:], out[learnt:])
	d.numberAnyStrings(c, out, done, c.rows)
}

// numberKnownInline is kept free of calls. It stops at the first row that needs more.
func (s slots) numberKnownInline(keys []rawKey, out []tally.Code) int {
	out = out[:len(keys)]
	for row, key := range keys {
		number := s.atHome(key)
		if number == 0 || uint32(key.low) > inlineBytes {
			return row
		}
		out[row] = number
	}
	return len(keys)
}

// numberAnyStrings takes an inline string's 16 bytes as its key. In a longer one's, the last eight
// bytes of the text replace the pointer, since equal texts may lie at different addresses.
func (d *distinct) numberAnyStrings(c *column, out []tally.Code, from, to int) {
	all, keys := values[duckString](c), values[rawKey](c)
	for row := from; row < to; row++ {
		key := keys[row]
		var number tally.Code
		if all[row].isInline() {
			if number = d.slots.atHome(key); number == 0 && !c.validity.isNull(row) {
				number = d.find(key, row)
			}
		} else if !c.validity.isNull(row) {
			text := all[row].text()
			key.high = wordAt(text, len(text)-8)
			if number = d.slots.atHome(key); number == 0 || !sameMiddle(text, all[d.values[number].row].text()) {
				number = d.findLong(key, all, row)
			}
		}
		out[row] = number
	}
}

func wordAt(s string, i int) uint64 { return binary.LittleEndian.Uint64([]byte(s[i:][:8])) }

// sameMiddle compares two texts that have one key: the same length, first four and last eight bytes.
// Unlike ==, it does not branch on the length of a usual label, which no processor can predict.
func sameMiddle(a, b string) bool {
	last := len(a) - 8
	if last > 28 {
		return a == b
	}
	second, third := min(12, last), min(20, last)
	return (wordAt(a, 4)^wordAt(b, 4))|(wordAt(a, second)^wordAt(b, second))|(wordAt(a, third)^wordAt(b, third)) == 0
}

var stringSeed = maphash.MakeSeed()

// findLong is find for a string that is not inline. If another text has its key, a hash makes a new one.
func (d *distinct) findLong(key rawKey, all []duckString, row int) tally.Code {
	text := all[row].text()
	for try := uint64(0); ; try++ {
		number := d.find(key, row)
		if all[d.values[number].row].text() == text {
			return number
		}
		key.high = maphash.String(stringSeed, text) + try
	}
}
