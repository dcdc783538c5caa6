package duckbridge

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/sqlstat/sqlstat/internal/category"
)

// level returns the value of a row. Its text may point into the chunk.
func (c *column) level(row int) category.Level {
	if c.id == nullType || c.validity.isNull(row) {
		return category.Level{}
	}
	switch c.id {
	case doubleType:
		return category.Float(values[float64](c)[row])
	case floatType:
		return category.Float32(values[float32](c)[row])
	case booleanType, int8Type, int16Type, int32Type, int64Type, uint8Type, uint16Type, uint32Type:
		return category.Int(c.integer(row).small())
	case uint64Type, int128Type, decimalType:
		return c.integer(row).level(c.scale)
	case uint128Type:
		n := values[int128](c)[row]
		return numberLevel(n.big(new(big.Int).SetUint64(uint64(n.high))).String())
	case enumType:
		return c.label(c.integer(row).low)
	case uuidType:
		return category.Text(values[int128](c)[row].uuid())
	case varcharType, blobType, geometryType, bitType, bignumType:
		return stringLevel(c.id, values[duckString](c)[row].text())
	}
	return c.temporal(row)
}

// amount is level for a count or a weight. The two differ for a FLOAT: as a category 0.1 is 0.1,
// and as a weight it is its exact binary value, as in sum().
func (c *column) amount(row int) category.Level {
	if c.id == floatType && !c.validity.isNull(row) {
		return category.Float(float64(values[float32](c)[row]))
	}
	return c.level(row)
}

func numberLevel(digits string) category.Level {
	l, _ := category.Number(digits)
	return l
}

func stringLevel(t typeID, s string) category.Level {
	switch t {
	case varcharType:
		return category.Text(s)
	case bitType: // a count of padding bits, then the bits
		var bits strings.Builder
		for _, b := range []byte(s[1:]) {
			fmt.Fprintf(&bits, "%08b", b)
		}
		return category.Text(bits.String()[s[0]:])
	case bignumType: // three bytes that start with the sign, then the magnitude; inverted if negative
		magnitude, sign := []byte(s[3:]), ""
		if s[0] < 0x80 {
			sign = "-"
			for i := range magnitude {
				magnitude[i] = ^magnitude[i]
			}
		}
		return numberLevel(sign + new(big.Int).SetBytes(magnitude).String())
	}
	return category.Blob([]byte(s))
}

// An int128 is laid out as DuckDB's HUGEINT.
type int128 struct {
	low  uint64
	high int64
}

func widen(n int64) int128 { return int128{uint64(n), n >> 63} }

// integer returns a row of a column that is stored as integers.
func (c *column) integer(row int) int128 {
	switch c.storage {
	case int8Type:
		return widen(int64(values[int8](c)[row]))
	case int16Type:
		return widen(int64(values[int16](c)[row]))
	case int32Type:
		return widen(int64(values[int32](c)[row]))
	case int64Type:
		return widen(values[int64](c)[row])
	case booleanType, uint8Type:
		return widen(int64(values[uint8](c)[row]))
	case uint16Type:
		return widen(int64(values[uint16](c)[row]))
	case uint32Type:
		return widen(int64(values[uint32](c)[row]))
	case uint64Type:
		return int128{low: values[uint64](c)[row]}
	}
	return values[int128](c)[row]
}

func (n int128) small() int64 { return int64(n.low) }

// big returns n, given its high half.
func (n int128) big(high *big.Int) *big.Int {
	return high.Add(high.Lsh(high, 64), new(big.Int).SetUint64(n.low))
}

// level returns n / 10^scale.
func (n int128) level(scale int) category.Level {
	// Both operands are exact in a float64, so the quotient is the nearest float, and with up to
	// 15 digits that prints as the same decimal.
	if small := n.small(); n == widen(small) && small > -1e15 && small < 1e15 && scale <= 22 {
		return category.Float(float64(small) / math.Pow10(scale))
	}
	return numberLevel(n.big(big.NewInt(n.high)).String() + "e-" + strconv.Itoa(scale))
}

// uuid undoes the flip of the top bit that makes UUIDs sort as signed integers.
func (n int128) uuid() string {
	high := uint64(n.high) ^ 1<<63
	return fmt.Sprintf("%08x-%04x-%04x-%04x-%012x", high>>32, uint16(high>>16), uint16(high), n.low>>48, n.low&(1<<48-1))
}
