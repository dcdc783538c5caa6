package xlsx

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/sqlstat/sqlstat/loader/internal/charset"
	"github.com/sqlstat/sqlstat/loader/internal/input"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A part streams one XML file of the archive. Its first error sticks, and ends
// every loop.
type part struct {
	name    string
	decoder *xml.Decoder
	budget  io.LimitedReader // for one token, which the decoder holds in memory
	depth   int
	element xml.StartElement // the last one that began
	err     error
}

// open returns a part, positioned within its root element.
func (b *workbook) open(name string) *part {
	p := &part{name: name}
	f := b.files[strings.ToLower(name)]
	if f == nil {
		p.damaged(errors.New("it is missing"))
		return p
	}
	if input.ExpandsTooFar(f, b.job.Data.Size()) {
		p.err = table.ErrExpansion
		return p
	}
	r, err := f.Open()
	if err != nil {
		p.damaged(err)
		return p
	}
	p.budget.R = charset.FromUTF16(r)
	p.decoder = xml.NewDecoder(bufio.NewReader(&p.budget))
	p.decoder.CharsetReader = declaredCharset
	p.child(0)
	return p
}

// declaredCharset decodes the encoding that the XML declares. A declaration of
// UTF-16 that could be read is either untrue or has been decoded already.
func declaredCharset(name string, r io.Reader) (io.Reader, error) {
	if strings.HasPrefix(strings.ToLower(name), "utf-16") {
		return r, nil
	}
	enc, err := charset.Lookup(name)
	if err != nil {
		return nil, errors.ErrUnsupported
	}
	return enc.NewDecoder().Reader(r), nil
}

func (p *part) damaged(err error) {
	if p.err == nil {
		p.err = table.Damaged("%s cannot be read (%v)", p.name, err)
	}
}

// token returns the next token, or nil after an error.
func (p *part) token() xml.Token {
	const maxDepth = 100
	if p.err != nil {
		return nil
	}
	p.budget.N = table.MaxRowBytes
	token, err := p.decoder.Token()
	switch t := token.(type) {
	case xml.StartElement:
		p.element = t
		if p.depth++; p.depth > maxDepth {
			err = errors.New("it is nested too deeply")
		}
	case xml.EndElement:
		if p.depth--; p.depth == 0 {
			_, err = io.Copy(io.Discard, &p.budget) // the checksum comes last
		}
	}
	if p.budget.N == 0 {
		p.err = table.ErrCell
	} else if err != nil {
		p.damaged(fmt.Errorf("offset %d: %w", p.decoder.InputOffset(), err))
	}
	return token
}

// child moves to the next child of the open element at a depth, and returns
// its name, or "" once that element has ended.
func (p *part) child(depth int) string {
	for p.err == nil && p.depth >= depth {
		if _, ok := p.token().(xml.StartElement); ok && p.depth == depth+1 {
			return p.element.Name.Local
		}
	}
	return ""
}

// children yields the names of the current element's children.
func (p *part) children(yield func(string) bool) {
	for depth := p.depth; ; {
		if name := p.child(depth); name == "" || !yield(name) {
			return
		}
	}
}

// attr returns an attribute of the current element.
func (p *part) attr(name string) string {
	for _, a := range p.element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// appendText reads the text of the current element.
func (p *part) appendText(dst []byte) []byte {
	for depth := p.depth; p.err == nil && p.depth >= depth; {
		if text, ok := p.token().(xml.CharData); ok {
			dst = append(dst, text...)
		}
		if len(dst) > table.MaxCellBytes {
			p.err = table.ErrCell
		}
	}
	return dst
}

// appendRichText reads a string that may come in runs of different fonts. It
// leaves out the phonetic guide of Japanese text.
func (p *part) appendRichText(dst []byte) []byte {
	for name := range p.children {
		switch name {
		case "t":
			dst = p.appendText(dst)
		case "r":
			dst = p.appendRichText(dst)
		}
	}
	return dst
}

var escapes = regexp.MustCompile(`(?:_x[0-9A-Fa-f]{4}_)+`)

// unescape decodes the _x000D_ by which a workbook holds what XML cannot.
func unescape(text []byte) []byte {
	if !bytes.Contains(text, []byte("_x")) {
		return text
	}
	return escapes.ReplaceAllFunc(text, func(run []byte) []byte {
		var units []uint16
		for escape := range slices.Chunk(run, len("_x000D_")) {
			unit, _ := strconv.ParseUint(string(escape[2:6]), 16, 16) // the pattern has checked it
			units = append(units, uint16(unit))
		}
		return []byte(string(utf16.Decode(units)))
	})
}
