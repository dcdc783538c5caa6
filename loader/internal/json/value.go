package json

import (
	"bytes"
	stdjson "encoding/json"
	"fmt"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// addValue adds the next value as one cell. An array or object stays JSON.
func (s *scanner) addValue(row *table.Row) {
	if c := s.peek(); c == '{' || c == '[' {
		row.Add(table.Text, s.appendCompact(nil))
		return
	}
	row.Add(s.scalar(), s.text)
}

// appendCompact spells the next value one way, however the file spaces and escapes it.
func (s *scanner) appendCompact(dst []byte) []byte {
	switch c := s.peek(); c {
	case '"':
		s.readString()
		return table.AppendJSONString(dst, s.text)
	case '{', '[':
		dst = append(dst, c)
		l := s.open(c)
		for comma := ""; s.next(&l); comma = "," {
			if dst = append(dst, comma...); c == '{' {
				dst = append(table.AppendJSONString(dst, s.text), ':')
			}
			if dst = s.appendCompact(dst); len(dst) > table.MaxCellBytes {
				s.fail(table.ErrCell)
			}
		}
		return append(dst, l.closer)
	}
	if s.scalar() == table.Null {
		return append(dst, "null"...)
	}
	return append(dst, s.text...)
}

// scalar reads a value that is no array or object into s.text.
func (s *scanner) scalar() table.Kind {
	if s.peek() == '"' {
		s.readString()
		return table.Text
	}
	s.text = s.text[:0]
	s.takeUntil(&endsLiteral)
	switch string(s.text) {
	case "":
		s.unexpected("a value")
	case "null", "NaN":
	case "true", "false":
		return table.Text
	case "Infinity", "-Infinity":
		s.text = bytes.TrimSuffix(s.text, []byte("inity"))
		return table.Number
	default:
		if stdjson.Valid(s.text) {
			return table.Number
		}
		s.fail(fmt.Errorf("invalid JSON: %s is no value; put text in double quotes, and remove any comment or Markdown fence", table.List(string(s.text))))
	}
	s.text = s.text[:0]
	return table.Null
}

var endsLiteral, endsString = byteSet(" \t\r\n,:[]{}\""), byteSet("\"\\\r\n")

func byteSet(members string) (set [256]bool) {
	for i := range members {
		set[members[i]] = true
	}
	return set
}

// takeUntil adds bytes to s.text, and returns the one that stops it, or 0.
func (s *scanner) takeUntil(stop *[256]bool) byte {
	for p := s.window(); len(p) > 0; p = s.window() {
		n := 0
		for n < len(p) && !stop[p[n]] {
			n++
		}
		s.text = append(s.text, p[:n]...)
		s.advance(n)
		if len(s.text) > table.MaxCellBytes {
			s.fail(table.ErrCell)
		} else if n < len(p) {
			return p[n]
		}
	}
	return 0
}

// readString reads a string into s.text.
func (s *scanner) readString() {
	s.expect('"')
	s.text = s.text[:0]
	escaped := false
	for s.takeUntil(&endsString) == '\\' {
		escaped = true
		escape, _ := s.r.Peek(2) // if short, the string is found unclosed below
		s.text = append(s.text, escape...)
		s.advance(len(escape))
	}
	if p := s.window(); len(p) == 0 || p[0] != '"' {
		s.unexpected("a closing quote")
		return
	}
	s.advance(1)
	if escaped {
		var text string
		if err := stdjson.Unmarshal([]byte(`"`+strings.ReplaceAll(string(s.text), "\t", `\t`)+`"`), &text); err != nil {
			s.fail(fmt.Errorf(`invalid JSON: %w; write a backslash as \\`, err))
		}
		s.text = append(s.text[:0], text...)
	}
}
