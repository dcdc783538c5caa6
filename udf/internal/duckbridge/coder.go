package duckbridge

import (
	"math/bits"

	"github.com/sqlstat/sqlstat/aggregates"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// A coder turns columns into codes, with one visit to the store for each.
type coder struct {
	distinct distinct
	levels   []aggregates.Level
	codes    []tally.Code // of levels
}

// code writes the code of each row of c to out.
func (k *coder) code(b *tally.Batch, c *column, out []tally.Code) {
	if codeIntegers(c, out) {
		return
	}
	// First out holds the number of each row's value among the distinct ones.
	k.levels = append(k.levels[:0], aggregates.Level{})
	for _, v := range k.distinct.number(c, out) {
		k.levels = append(k.levels, c.level(int(v.row)))
	}
	codes := b.AppendCodes(k.codes[:0], k.levels)
	clear(k.levels)
	for row, number := range out {
		out[row] = codes[number]
	}
	k.codes = codes
}

// codeIntegers reports whether c holds only integers that are their own codes.
func codeIntegers(c *column, out []tally.Code) (ok bool) {
	switch c.id {
	case booleanType, uint8Type:
		ok = codeSmall(values[uint8](c), out)
	case int8Type:
		ok = codeSmall(values[int8](c), out)
	case int16Type:
		ok = codeSmall(values[int16](c), out)
	case uint16Type:
		ok = codeSmall(values[uint16](c), out)
	case int32Type:
		ok = codeSmall(values[int32](c), out)
	case uint32Type:
		ok = codeSmall(values[uint32](c), out)
	case int64Type:
		ok = codeSmall(values[int64](c), out)
	}
	if ok {
		c.validity.eachNull(c.rows, func(row int) { out[row] = tally.Missing })
	}
	return ok
}

func codeSmall[T int8 | int16 | int32 | int64 | uint8 | uint16 | uint32](ints []T, out []tally.Code) bool {
	out = out[:len(ints)]
	for row, n := range ints {
		code, ok := tally.IntCode(int64(n))
		if !ok {
			return false
		}
		out[row] = code
	}
	return true
}

func (v validity) eachNull(rows int, visit func(row int)) {
	for i, word := range v {
		for nulls := ^word; nulls != 0; nulls &= nulls - 1 {
			if row := i*64 + bits.TrailingZeros64(nulls); row < rows {
				visit(row)
			}
		}
	}
}
