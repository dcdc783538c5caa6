package duckbridge

import (
	"errors"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// A coder turns columns into codes, with one visit to the store for each.
type coder struct {
	distinct distinct
	levels   []category.Level
	codes    []tally.Code // of levels
}

// code writes the code of each row of c to out.
func (k *coder) code(b *tally.Batch, c *column, out []tally.Code) error {
	if codeIntegers(c, out) {
		return nil
	}
	// First out holds the number of each row's value among the distinct ones.
	k.levels = append(k.levels[:0], category.Level{})
	for _, v := range k.distinct.number(c, out) {
		k.levels = append(k.levels, c.level(int(v.row)))
	}
	codes := b.AppendCodes(k.codes[:0], k.levels)
	clear(k.levels)
	for row, number := range out {
		out[row] = codes[number]
	}
	if k.codes = codes; c.id == enumType {
		return checkLabels(codes)
	}
	return nil
}

// checkLabels takes the codes of different values of an ENUM, which it sorts, and refuses those that have merged.
func checkLabels(codes []tally.Code) error {
	if slices.Sort(codes); len(slices.Compact(codes)) < len(codes) {
		return errors.New("DuckDB cuts an ENUM's labels at a NUL character, which makes two of these the same; cast the column to VARCHAR")
	}
	return nil
}

// codeIntegers reports whether c holds only integers that are their own codes.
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
