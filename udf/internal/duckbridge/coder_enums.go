package duckbridge

import (
	"errors"
	"slices"
	"strings"
	"unsafe"

	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// codeShortEnum codes every label, used or not. Each row is then one byte, its label's index.
func (k *coder) codeShortEnum(b *tally.Batch, c *column, out []tally.Code) error {
	k.labels = k.labels[:0]
	for label := range strings.SplitSeq(strings.TrimSuffix(c.labels, endOfLabel), endOfLabel) {
		k.labels = append(k.labels, layOut(label))
	}
	var table [256]tally.Code
	codes := table[:len(k.labels)]
	k.codeTexts(b, &column{rows: len(codes), data: unsafe.Pointer(&k.labels[0]), id: varcharType, storage: varcharType}, codes)
	translate(values[uint8](c), &table, out)
	c.validity.eachNull(c.rows, func(row int) { out[row] = tally.Missing })
	return checkLabels(codes)
}

// layOut returns the bytes of a [duckString] that holds a text, or points to it.
func layOut(text string) (key rawKey) {
	s := (*duckString)(unsafe.Pointer(&key))
	s.length = uint32(len(text))
	if copy(s.inline[:], text); !s.isInline() {
		key.high = uint64(uintptr(unsafe.Pointer(unsafe.StringData(text))))
	}
	return key
}

// translate sets each out[i] to codes[indexes[i]]. The compiler does not unroll loops, so this does.
func translate(indexes []uint8, codes *[256]tally.Code, out []tally.Code) {
	i := 0
	for ; i+4 <= len(indexes); i += 4 {
		n, c := (*[4]uint8)(indexes[i:i+4]), (*[4]tally.Code)(out[i:i+4])
		c[0], c[1], c[2], c[3] = codes[n[0]], codes[n[1]], codes[n[2]], codes[n[3]]
	}
	for ; i < len(indexes); i++ {
		out[i] = codes[indexes[i]]
	}
}

// checkLabels returns an error if different values of an ENUM have got the same code. It sorts codes.
func checkLabels(codes []tally.Code) error {
	if slices.Sort(codes); len(slices.Compact(codes)) < len(codes) {
		return errors.New("DuckDB cuts an ENUM's labels at a NUL character, which makes two of these the same; cast the column to VARCHAR")
	}
	return nil
}
