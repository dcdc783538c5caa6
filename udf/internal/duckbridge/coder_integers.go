package duckbridge

import "github.com/sqlstat/sqlstat/udf/internal/tally"

// codeIntegers codes a column of integers that are small enough to need no store.
// For any other column it reports false, and out then holds nonsense.
func codeIntegers(c *column, out []tally.Code) bool {
	switch c.id {
	case booleanType, uint8Type:
		return codeSmall[uint8](c, out)
	case int8Type:
		return codeSmall[int8](c, out)
	case int16Type:
		return codeSmall[int16](c, out)
	case uint16Type:
		return codeSmall[uint16](c, out)
	case int32Type:
		return codeSmall[int32](c, out)
	case uint32Type:
		return codeSmall[uint32](c, out)
	case int64Type:
		return codeSmall[int64](c, out)
	case doubleType:
		return codeWhole(c, out)
	}
	return false
}

func codeSmall[T tally.Integer](c *column, out []tally.Code) bool {
	ints := values[T](c)
	if c.validity == nil && tally.CodeNaturals(ints, out) {
		return true
	}
	out = out[:len(ints)]
	for row, n := range ints {
		code, ok := tally.IntCode(int64(n))
		if !ok && !c.validity.isNull(row) {
			return false
		}
		out[row] = code
	}
	c.validity.eachNull(c.rows, func(row int) { out[row] = tally.Missing })
	return true
}

// codeWhole codes whole numbers that are stored as floats, as pandas stores any with a gap.
func codeWhole(c *column, out []tally.Code) bool {
	floats := values[float64](c)
	out = out[:len(floats)]
	for row, f := range floats {
		n := int64(f)
		code, ok := tally.IntCode(n)
		if (!ok || float64(n) != f) && !c.validity.isNull(row) {
			return false
		}
		out[row] = code
	}
	c.validity.eachNull(c.rows, func(row int) { out[row] = tally.Missing })
	return true
}
