package table

import (
	"bytes"
	"math"
	"strconv"
	"time"

	"github.com/sqlstat/sqlstat/internal/spelling"
)

// A Row collects cells that a reader has to spell out, and reuses their memory.
type Row struct {
	Cells []Cell
	text  []byte
}

// Reset empties the row.
func (r *Row) Reset() {
	r.Cells, r.text = r.Cells[:0], r.text[:0]
}

// Null adds a cell without a value.
func (r *Row) Null() {
	r.Cells = append(r.Cells, Cell{})
}

// Add adds a copy of text.
func (r *Row) Add(kind Kind, text []byte) {
	r.take(kind, append(r.text, text...))
}

// AddString adds a copy of text.
func (r *Row) AddString(kind Kind, text string) {
	r.take(kind, append(r.text, text...))
}

// Int adds a whole number.
func (r *Row) Int(n int64) {
	r.take(Number, strconv.AppendInt(r.text, n, 10))
}

// Float adds a number that was stored in 32 or 64 bits. NaN is Null.
func (r *Row) Float(x float64, bits int) {
	if math.IsNaN(x) {
		r.Null()
		return
	}
	r.take(Number, appendFloat(r.text, x, bits))
}

// Time adds t as text in the given layout.
func (r *Row) Time(t time.Time, layout string) {
	r.take(Text, t.UTC().AppendFormat(r.text, layout))
}

// take adds, as a cell, what grown holds beyond r.text.
func (r *Row) take(kind Kind, grown []byte) {
	r.Cells = append(r.Cells, Cell{kind, grown[len(r.text):]})
	r.text = grown
}

// Last returns the text of the cell that was added last.
func (r *Row) Last() []byte {
	return r.Cells[len(r.Cells)-1].Text
}

// FormatFloat spells x as [Row.Float] does.
func FormatFloat(x float64) string {
	return string(appendFloat(nil, x, 64))
}

// appendFloat writes the shortest decimal that identifies x at its precision,
// so that a 32-bit 0.1 stays 0.1.
func appendFloat(dst []byte, x float64, bits int) []byte {
	if x == math.Trunc(x) && math.Abs(x) <= 1<<53 {
		return strconv.AppendInt(dst, int64(x), 10)
	}
	if math.Abs(x) < 1e15 {
		return strconv.AppendFloat(dst, x, 'f', -1, bits)
	}
	return strconv.AppendFloat(dst, x, 'e', -1, bits)
}

// Trim removes the spaces around a cell.
func Trim(s string) string { return spelling.Trim(s) }

// Blank reports whether the cell holds nothing but spaces.
func (c Cell) Blank() bool {
	return len(bytes.TrimLeftFunc(c.Text, spelling.IsSpace)) == 0
}

// String returns the cell's trimmed text.
func (c Cell) String() string {
	return Trim(string(c.Text))
}
