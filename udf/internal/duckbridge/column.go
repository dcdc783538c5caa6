package duckbridge

import (
	"bytes"
	"math/bits"
	"unsafe"
)

// A column is one argument over a chunk of rows. It points into DuckDB's memory.
type column struct {
	rows     int
	data     unsafe.Pointer
	validity validity

	id      typeID
	storage typeID // the type that the data are laid out as, which differs for a decimal and an ENUM
	scale   int    // of a decimal

	logicalType unsafe.Pointer // DuckDB's own description
	enumSize    int            // how many labels an ENUM has
	labels      string         // all of them, if [findLabels] has set it
	elements    *column        // of a list or an array
}

// A validity has a set bit for each row that is not NULL. It is nil if no row is.
type validity []uint64

func (v validity) isNull(row int) bool { return v != nil && v[uint(row)/64]&(1<<(uint(row)%64)) == 0 }

func (v validity) eachNull(rows int, visit func(row int)) {
	for i, word := range v {
		for nulls := ^word; nulls != 0; nulls &= nulls - 1 {
			if row := i*64 + bits.TrailingZeros64(nulls); row < rows {
				visit(row)
			}
		}
	}
}

// values returns the data of a column. What a NULL row holds is arbitrary.
func values[T any](c *column) []T { return unsafe.Slice((*T)(c.data), c.rows) }

// span returns the range of c.elements that belongs to a row of a list or an array.
func (c *column) span(row int) (start, end int) {
	if c.id == arrayType {
		size := c.elements.rows / c.rows
		return row * size, (row + 1) * size
	}
	entry := values[struct{ start, length uint64 }](c)[row]
	return int(entry.start), int(entry.start + entry.length)
}

// isConstant reports whether all rows hold the same bytes, as those of a literal do.
// It may report false for equal texts that lie at different addresses.
func (c *column) isConstant() bool {
	if c.id == nullType {
		return true
	}
	width := c.storage.width()
	data := unsafe.Slice((*byte)(c.data), c.rows*width)
	return c.validity == nil && bytes.Equal(data[width:], data[:len(data)-width])
}

// A duckString holds its length and then either its bytes, padded with zeros,
// or its first four bytes and a pointer to them all.
type duckString struct {
	length uint32
	inline [inlineBytes]byte
}

const inlineBytes = 12

func (s *duckString) isInline() bool { return s.length <= inlineBytes }

// text returns a string that points into DuckDB's memory.
func (s *duckString) text() string {
	if s.isInline() {
		return unsafe.String(&s.inline[0], s.length)
	}
	return unsafe.String(*(**byte)(unsafe.Pointer(&s.inline[4])), s.length)
}
