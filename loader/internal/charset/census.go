package charset

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/sqlstat/sqlstat/loader/internal/input"
)

// replacement is what a decoder makes of bytes that it cannot read.
var replacement = []byte(string(utf8.RuneError))

const replacedNote = "some bytes mean nothing in the file's encoding and became U+FFFD; --encoding names another"

// A census counts the evidence for and against UTF-8.
type census struct {
	multibyte, invalid int
	firstInvalid       int64
	replaced           bool // a decoder has left U+FFFD
}

// takeCensus reads all of data, and fails if it is not text at all.
func takeCensus(data *io.SectionReader) (census, error) {
	var c census
	buf := make([]byte, min(256<<10, data.Size()))
	for offset := int64(0); offset < data.Size(); {
		n, err := data.ReadAt(buf, offset)
		if err != nil && (n == 0 || !errors.Is(err, io.EOF)) {
			return c, err
		}
		chunk := buf[:n]
		if offset+int64(n) < data.Size() {
			chunk = wholeRunes(chunk)
		}
		if i := bytes.IndexByte(chunk, 0); i >= 0 {
			return c, fmt.Errorf("line %d: a zero byte, so this is damaged or is not text; "+
				"the formats are CSV, TSV, JSON, Parquet, xlsx, .sav, .dta and .xpt, and --encoding names an encoding", input.LineAt(data, offset+int64(i)))
		}
		c.add(chunk, offset)
		offset += int64(len(chunk))
	}
	return c, nil
}

func (c *census) add(chunk []byte, offset int64) {
	if utf8.Valid(chunk) {
		c.replaced = c.replaced || bytes.Contains(chunk, replacement)
		// Each multibyte character has one lead byte, and these are the
		// commonest: Latin, Cyrillic, Arabic, punctuation, kana.
		for _, lead := range []byte("\xc3\xc5\xd0\xd8\xe2\xe3") {
			c.multibyte += bytes.Count(chunk, []byte{lead})
		}
		return
	}
	for i := 0; i < len(chunk); {
		_, size := utf8.DecodeRune(chunk[i:])
		switch {
		case size > 1:
			c.multibyte++
		case chunk[i] >= utf8.RuneSelf:
			if c.invalid == 0 {
				c.firstInvalid = offset + int64(i)
			}
			c.invalid++
		}
		i += size
	}
}

// wholeRunes cuts off the last character of chunk, which may be incomplete.
func wholeRunes(chunk []byte) []byte {
	for i := len(chunk) - 1; i >= max(1, len(chunk)-utf8.UTFMax); i-- {
		if utf8.RuneStart(chunk[i]) {
			return chunk[:i]
		}
	}
	return chunk
}
