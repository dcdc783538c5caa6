package duckbridge

import (
	"encoding/binary"
	"hash/maphash"

	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// numberStrings takes the 16 bytes of a [duckString] as its key. For an inline string they are all of it.
//
// A longer one has a pointer there, and equal texts may lie at different addresses. So the text's last
// eight bytes replace the pointer, and a match of keys is confirmed by comparing the rest.
func (d *distinct) numberStrings(c *column, out []tally.Code, start int) {
	all, keys := values[duckString](c), values[rawKey](c)
	for row := start; row < len(all); row++ {
		key := keys[row]
		var number tally.Code
		if all[row].isInline() {
			if number = d.slots.find(key).number; number == 0 && !c.validity.isNull(row) {
				number = d.add(key, row)
			}
		} else if !c.validity.isNull(row) {
			text := all[row].text()
			key.high = wordAt(text, len(text)-8)
			if number = d.slots.find(key).number; number == 0 || !sameMiddle(text, d.values[number].text) {
				number = d.addLong(key, text, row)
			}
		}
		out[row] = number
	}
}

func wordAt(s string, i int) uint64 { return binary.LittleEndian.Uint64([]byte(s[i:][:8])) }

// sameMiddle compares two texts that have one key: the same length, first four and last eight bytes.
// Unlike ==, it does not branch on the length of a usual label, which the processor cannot predict.
func sameMiddle(a, b string) bool {
	last := len(a) - 8
	if last > 28 {
		return a == b
	}
	second, third := min(12, last), min(20, last)
	return (wordAt(a, 4)^wordAt(b, 4))|(wordAt(a, second)^wordAt(b, second))|(wordAt(a, third)^wordAt(b, third)) == 0
}

var stringSeed = maphash.MakeSeed()

// addLong is add for a string that is not inline. If another text has its key, it tries keys made
// from a hash of the whole text.
func (d *distinct) addLong(key rawKey, text string, row int) tally.Code {
	for try := uint64(0); ; try++ {
		number := d.add(key, row)
		v := &d.values[number]
		if v.text == "" {
			v.text = text
		}
		if v.text == text {
			return number
		}
		key.high = maphash.String(stringSeed, text) + try
	}
}
