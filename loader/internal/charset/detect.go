package charset

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/sqlstat/sqlstat/loader/internal/input"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

// The mark of UTF-32LE begins with that of UTF-16LE, so the order matters.
var byteOrderMarks = []struct {
	mark, name string
	enc        encoding.Encoding
}{
	{"\xef\xbb\xbf", "UTF-8", unicode.UTF8},
	{"\xff\xfe\x00\x00", "UTF-32", utf32LE},
	{"\x00\x00\xfe\xff", "UTF-32", utf32BE},
	{"\xff\xfe", "UTF-16", utf16LE},
	{"\xfe\xff", "UTF-16", utf16BE},
}

// UTF8 returns the text of a job's file in UTF-8, without a byte-order mark.
// The whole file decides its encoding, not a sample.
func UTF8(ctx context.Context, job *table.Job) (*input.File, error) {
	data, enc, err := declared(job)
	if err != nil {
		return nil, err
	}
	if enc == nil || enc == unicode.UTF8 {
		c, err := takeCensus(data)
		switch {
		case err != nil:
			return nil, err
		case c.invalid == 0:
			return &input.File{SectionReader: data, Closer: io.NopCloser(nil)}, nil
		case enc != nil || c.multibyte > c.invalid:
			return nil, fmt.Errorf("line %d: a byte is not valid UTF-8; mend the line, or name the file's encoding with --encoding",
				input.LineAt(data, c.firstInvalid))
		}
		enc = charmap.Windows1252
		job.Notef("not UTF-8 (line %d), so read as Windows-1252; if letters look wrong, use --encoding", input.LineAt(data, c.firstInvalid))
	}
	return transcode(ctx, data, enc)
}

// declared returns the file without its byte-order mark, and the encoding that
// the mark, the user or the first bytes give. That is nil if none does.
func declared(job *table.Job) (*io.SectionReader, encoding.Encoding, error) {
	head := input.Head(job.Data, 1024)
	for _, bom := range byteOrderMarks {
		if !strings.HasPrefix(head, bom.mark) {
			continue
		}
		n := int64(len(bom.mark))
		data := input.From(job.Data, n)
		if bom.enc == unicode.UTF8 && job.Encoding != "" {
			// An editor may keep this mark while it saves in a code page.
			enc, err := Lookup(job.Encoding)
			return data, enc, err
		}
		if bom.enc != unicode.UTF8 && job.Encoding == "" {
			job.Notef("read as %s", bom.name)
		}
		return data, bom.enc, nil
	}
	if job.Encoding != "" {
		enc, err := Lookup(job.Encoding)
		return job.Data, enc, err
	}
	enc := unmarkedUTF16(head)
	if enc != nil {
		job.Notef("read as UTF-16; if letters look wrong, use --encoding")
	}
	return job.Data, enc, nil
}

// unmarkedUTF16 recognises UTF-16 by the zero half of its ASCII characters.
func unmarkedUTF16(head string) encoding.Encoding {
	var zeros [2]int
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	switch enough := max(1, len(head)/16); {
	case zeros[1] > enough && zeros[0] <= zeros[1]/16:
		return utf16LE
	case zeros[0] > enough && zeros[1] <= zeros[0]/16:
		return utf16BE
	}
	return nil
}

func transcode(ctx context.Context, data *io.SectionReader, enc encoding.Encoding) (*input.File, error) {
	if (enc == utf16LE || enc == utf16BE) && data.Size()%2 != 0 {
		return nil, fmt.Errorf("offset %d: the file ends within a UTF-16 character, so it is truncated; get a fresh copy", data.Size())
	}
	text, err := input.Copy(ctx, enc.NewDecoder().Reader(input.From(data, 0)))
	if err != nil {
		return nil, err
	}
	if _, err := takeCensus(text.SectionReader); err != nil {
		text.Close()
		return nil, err
	}
	return text, nil
}

// A census counts the evidence for and against UTF-8.
type census struct {
	multibyte, invalid int
	firstInvalid       int64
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
				"the formats are CSV, TSV, JSON, Parquet, xlsx, .sav and .dta, and --encoding names an encoding", input.LineAt(data, offset+int64(i)))
		}
		c.add(chunk, offset)
		offset += int64(len(chunk))
	}
	return c, nil
}

func (c *census) add(chunk []byte, offset int64) {
	if utf8.Valid(chunk) {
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
