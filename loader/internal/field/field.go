// Package field reads the fields of a binary file without trusting their lengths.
package field

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"

	"github.com/sqlstat/sqlstat/loader/internal/input"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A Reader reads fields in order. Its first error sticks and makes every later
// field zero, so that a parser need only check once for each record.
type Reader struct {
	Order binary.ByteOrder

	data        *io.SectionReader
	buf         *bufio.Reader
	offset, end int64
	err         error
}

// NewReader returns a little-endian reader at the start of data.
func NewReader(data *io.SectionReader) *Reader {
	return (&Reader{Order: binary.LittleEndian, data: data}).Section(0, data.Size())
}

// Section returns a separate reader for n bytes of the same file.
func (r *Reader) Section(offset, n int64) *Reader {
	buf := bufio.NewReaderSize(input.From(r.data, offset), int(min(n, 64<<10)))
	return &Reader{Order: r.Order, data: r.data, buf: buf, offset: offset, end: offset + n, err: r.err}
}

// Offset returns the position of the next field in the file.
func (r *Reader) Offset() int64 { return r.offset }

// Left returns the number of unread bytes, which is 0 after an error.
func (r *Reader) Left() int64 {
	if r.err != nil {
		return 0
	}
	return r.end - r.offset
}

// Err returns the first error.
func (r *Reader) Err() error { return r.err }

// Fail records an error at the current offset.
func (r *Reader) Fail(err error) {
	if r.err == nil {
		r.err = fmt.Errorf("offset %d: %w", r.offset, err)
	}
}

// Damaged records that the file breaks the rules of its format.
func (r *Reader) Damaged(format string, args ...any) {
	r.Fail(table.Damaged(format, args...))
}

// Fit returns n if so many items of a size can follow. If not, it fails.
func (r *Reader) Fit(n, size int64) int64 {
	if n < 0 || size < 0 || size > 0 && n > r.Left()/size {
		r.Damaged("a record needs more than the %s left", table.Count(int(r.Left()), "byte"))
	}
	if r.err != nil {
		return 0
	}
	return n
}

// Fill reads len(p) bytes.
func (r *Reader) Fill(p []byte) {
	if r.Fit(int64(len(p)), 1) == 0 {
		clear(p)
		return
	}
	if _, err := io.ReadFull(r.buf, p); err != nil {
		r.Fail(err)
	}
	r.offset += int64(len(p))
}

// Bytes reads n bytes into new memory.
func (r *Reader) Bytes(n int64) []byte {
	if r.Fit(n, 1) > table.MaxCellBytes {
		r.Fail(table.ErrCell)
	}
	p := make([]byte, r.Fit(n, 1))
	r.Fill(p)
	return p
}

// Skip passes over n bytes.
func (r *Reader) Skip(n int64) {
	if n = r.Fit(n, 1); n <= int64(r.buf.Buffered()) {
		_, _ = r.buf.Discard(int(n)) // cannot fail within the buffer
	} else {
		r.buf.Reset(input.From(r.data, r.offset+n))
	}
	r.offset += n
}

// Uint reads an unsigned integer of up to 8 bytes. One that overflows is negative.
func (r *Reader) Uint(size int) int64 {
	var p [8]byte
	r.Fill(p[:size])
	return int64(Uint(r.Order, p[:size]))
}

// Int32 reads a signed integer of 4 bytes.
func (r *Reader) Int32() int64 { return int64(int32(r.Uint(4))) }

// Float64 reads an IEEE 754 number of 8 bytes.
func (r *Reader) Float64() float64 { return math.Float64frombits(uint64(r.Uint(8))) }

// Peek reports whether tag comes next.
func (r *Reader) Peek(tag string) bool {
	next, _ := r.buf.Peek(len(tag)) // a lasting error comes back at the next read
	return r.Left() >= int64(len(tag)) && string(next) == tag
}

// Accept reads tag if it comes next, and reports whether it did.
func (r *Reader) Accept(tag string) bool {
	if !r.Peek(tag) {
		return false
	}
	r.Skip(int64(len(tag)))
	return true
}

// Expect reads tag, and fails if something else comes next.
func (r *Reader) Expect(tag string) {
	if !r.Accept(tag) {
		r.Damaged("%s is missing", tag)
	}
}

// Uint decodes an unsigned integer of up to 8 bytes.
func Uint(order binary.ByteOrder, p []byte) uint64 {
	var n uint64
	big := order == binary.BigEndian
	for i, b := range p {
		if big {
			n = n<<8 | uint64(b)
		} else {
			n |= uint64(b) << (8 * i)
		}
	}
	return n
}

// CString returns p up to its first zero byte.
func CString(p []byte) []byte {
	text, _, _ := bytes.Cut(p, []byte{0})
	return text
}
