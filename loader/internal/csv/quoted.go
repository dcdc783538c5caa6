package csv

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

var errOpenQuote = errors.New(`a quote opens here and never closes, so the file is truncated or the quote is stray; close it or write it as ""`)

// maybeQuoted takes the cell at text[start:], which begins with a quote or a
// space, and returns where it ends.
func (s *scanner) maybeQuoted(text []byte, start int) (int, error) {
	open := s.skipSpaces(text, start)
	if open == len(text) || text[open] != '"' {
		return s.bare(text, start), nil
	}
	body, escaped, breaks := s.quotedBody(text[open+1:])
	closing := open + 1 + len(body)
	end := s.skipSpaces(text, closing+1)
	switch {
	case end+len(s.delimiter) > len(text) && !s.eof:
		return 0, errMore
	case closing == len(text):
		return 0, errOpenQuote
	case s.endsCell(text[end:]):
		if escaped {
			body = s.unescape(body)
		}
		s.cells = append(s.cells, table.Cell{Kind: table.Quoted, Text: body})
		s.breaks += breaks
		return end, nil
	case breaks == 0 && !bytes.Contains(body, []byte(s.delimiter)):
		// As in `"Best" brand`: the quotes are part of the answer.
		return s.bare(text, start), nil
	}
	return 0, fmt.Errorf(`a quote opens here, and the next one, on line %d, does not end the cell; close the quote or write it as ""`,
		s.line+s.breaks+breaks)
}

// quotedBody returns text up to the closing quote, or all of it without one.
func (s *scanner) quotedBody(text []byte) (body []byte, escaped bool, breaks int) {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c > '"' && c != s.escape:
		case c == s.escape && i+1 < len(text) && text[i+1] == '"':
			escaped = true
			i++
		case c == '"':
			return text[:i], escaped, breaks
		case c == '\r', c == '\n' && (i == 0 || text[i-1] != '\r'):
			breaks++
		}
	}
	return text, escaped, breaks
}

func (s *scanner) unescape(body []byte) []byte {
	start := len(s.unescaped)
	for i := 0; i < len(body); i++ {
		if body[i] == s.escape && i+1 < len(body) && body[i+1] == '"' {
			i++
		}
		s.unescaped = append(s.unescaped, body[i])
	}
	return s.unescaped[start:]
}
