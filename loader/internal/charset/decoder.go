package charset

import (
	"bytes"
	"cmp"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A Decoder turns the separate strings of a binary file into UTF-8.
type Decoder struct {
	job      *table.Job
	legacy   *encoding.Decoder // nil if the strings should be UTF-8
	declared bool
}

// NewDecoder returns a decoder for the encoding that the user names, or else
// the one that the file declares. Without either, it tries UTF-8 first.
func NewDecoder(job *table.Job, declared string) (*Decoder, error) {
	name := cmp.Or(job.Encoding, declared)
	d := &Decoder{job: job, declared: name != ""}
	if !d.declared {
		return d, nil
	}
	enc, err := Lookup(name)
	if err == nil && enc != unicode.UTF8 {
		d.legacy = enc.NewDecoder()
	}
	return d, err
}

// Bytes decodes a string. The result may share its memory.
func (d *Decoder) Bytes(raw []byte) []byte {
	legacy := d.legacy
	switch {
	case isASCII(raw), legacy == nil && utf8.Valid(raw):
		return raw
	case legacy == nil:
		if whole := wholeRunes(raw); d.isCutShort(whole, raw[len(whole):]) {
			d.job.NoteOnce("dropped the half of a character with which a shortened text ends")
			return whole
		}
		if d.job.Encoding != "" {
			d.job.NoteOnce(replacedNote)
			return bytes.ToValidUTF8(raw, replacement)
		}
		d.job.NoteOnce("some text is not UTF-8, so read as Windows-1252; if letters look wrong, use --encoding")
		legacy = charmap.Windows1252.NewDecoder()
	}
	text, _ := legacy.Bytes(raw) // decoders replace what they cannot read
	if bytes.Contains(text, replacement) {
		d.job.NoteOnce(replacedNote)
	}
	return text
}

// String decodes and trims a name or a label.
func (d *Decoder) String(raw []byte) string {
	return table.Trim(string(d.Bytes(raw)))
}

// isCutShort tells UTF-8 that a field's width has cut within a character from
// a word of Windows-1252, such as "café", whose last letter looks the same.
func (d *Decoder) isCutShort(whole, tail []byte) bool {
	if len(tail) == 0 || utf8.FullRune(tail) || !utf8.Valid(whole) {
		return false
	}
	const latinLead = 0xc3
	return !isASCII(whole) || d.declared && (len(tail) > 1 || tail[0] == latinLead)
}

func isASCII(text []byte) bool {
	return !slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf })
}
