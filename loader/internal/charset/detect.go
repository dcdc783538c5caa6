package charset

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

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
		case job.Encoding != "":
			job.Notef("replaced %s that UTF-8 does not allow with U+FFFD, first at line %d; if letters look wrong, give another --encoding",
				table.Count(c.invalid, "byte"), input.LineAt(data, c.firstInvalid))
			return input.Copy(ctx, unicode.UTF8.NewDecoder().Reader(input.From(data, 0)))
		case enc != nil || c.multibyte > c.invalid:
			return nil, fmt.Errorf("line %d: a byte is not valid UTF-8; mend the line, or name the file's encoding with --encoding, where utf-8 replaces such bytes",
				input.LineAt(data, c.firstInvalid))
		}
		enc = charmap.Windows1252
		job.Notef("not UTF-8 (line %d), so read as Windows-1252; if letters look wrong, use --encoding", input.LineAt(data, c.firstInvalid))
	}
	return transcode(ctx, job, data, enc)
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

// FromUTF16 returns a stream in UTF-8 if it begins as UTF-16 does, and otherwise
// as it is.
func FromUTF16(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	head, _ := buffered.Peek(64) // a lasting error comes back at the next read
	enc := unmarkedUTF16(string(head))
	if enc == nil {
		return buffered
	}
	return transform.NewReader(buffered, unicode.BOMOverride(enc.NewDecoder()))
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

func transcode(ctx context.Context, job *table.Job, data *io.SectionReader, enc encoding.Encoding) (*input.File, error) {
	if (enc == utf16LE || enc == utf16BE) && data.Size()%2 != 0 {
		return nil, fmt.Errorf("offset %d: the file ends within a UTF-16 character, so it is truncated; get a fresh copy", data.Size())
	}
	text, err := input.Copy(ctx, enc.NewDecoder().Reader(input.From(data, 0)))
	if err != nil {
		return nil, err
	}
	c, err := takeCensus(text.SectionReader)
	if err != nil {
		text.Close()
		return nil, err
	}
	if c.replaced {
		job.NoteOnce(replacedNote)
	}
	return text, nil
}
