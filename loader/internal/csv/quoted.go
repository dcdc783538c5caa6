package csv

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A quote within a quoted cell is written "" by most programs, and \" by R's
// write.table and MySQL. A sample cannot tell which, as the first may come in
// the last row. So a cell that has \" is read both ways, and the reading that
// ends the cell properly wins.

const quoteAdvice = `close the quote or write it as "", or use --no-quotes`

var errOpenQuote = errors.New(`a quote opens here and never closes, so the file is truncated or the quote is stray; ` + quoteAdvice)

// A reading is one way to take a quoted cell.
type reading struct {
	body      []byte // up to the closing quote
	end       int    // of the cell, after any spaces
	breaks    int    // line ends within the body
	escape    byte   // that the body has before a quote, or 0
	backslash bool   // a backslash stands before some quote
	closed    bool   // there is a closing quote
	proper    bool   // and the cell ends there
	partial   bool   // the buffer ends too early to tell
}

// maybeQuoted takes the cell at text[start:], which begins with a quote or a
// space, and returns where it ends.
func (s *scanner) maybeQuoted(text []byte, start int) (int, error) {
	open := s.skipSpaces(text, start)
	if open == len(text) || text[open] != s.quote {
		return s.bare(text, start), nil
	}
	var r reading
	if s.read(&r, text, open+1, s.quote); r.backslash && s.escape != s.quote {
		s.reconsider(&r, text, open+1)
	}
	switch {
	case r.partial:
		return 0, errMore
	case !r.closed:
		return 0, errOpenQuote
	case r.proper:
		s.addQuoted(&r)
		return r.end, nil
	case r.breaks == 0 && !bytes.Contains(r.body, []byte(s.delimiter)):
		// As in `"Best" brand`: the quotes are part of the answer.
		return s.bare(text, start), nil
	}
	return 0, fmt.Errorf("a quote opens here, and the next one, on line %d, does not end the cell; %s", s.line+s.breaks+r.breaks, quoteAdvice)
}

// read takes the body that begins at text[start], with escape before its quotes.
func (s *scanner) read(r *reading, text []byte, start int, escape byte) {
	i, quote := start, s.quote
body:
	for ; i < len(text); i++ {
		c := text[i]
		if c > quote && c != escape {
			continue
		}
		r.backslash = r.backslash || c == quote && text[i-1] == '\\'
		switch {
		case c == escape && i+1 < len(text) && text[i+1] == quote:
			r.escape = escape
			i++
		case c == quote:
			break body
		case c == '\r' || c == '\n' && text[i-1] != '\r':
			r.breaks++
		}
	}
	r.body, r.closed, r.end = text[start:i], i < len(text), s.skipSpaces(text, i+1)
	r.partial = r.end+len(s.delimiter) > len(text) && !s.eof
	r.proper = r.closed && !r.partial && s.endsCell(text[r.end:])
}

// reconsider replaces the usual reading if the one with \" is better. Where both
// are proper, as "C:\" may be, the file's habit or the shorter one decides.
func (s *scanner) reconsider(usual *reading, text []byte, start int) {
	var other reading
	s.read(&other, text, start, '\\')
	switch {
	case usual.partial && usual.breaks == 0:
	case usual.proper && s.escape == 0 && (other.breaks > 0 || usual.escape != 0 && usual.breaks == 0):
	case other.proper, other.partial && (!usual.proper || other.breaks == 0 || len(other.body) < sampleBytes):
		*usual = other
	}
}

func (s *scanner) addQuoted(r *reading) {
	// A writer that escapes its quotes leaves none stray.
	if r.breaks > 0 && r.escape == 0 && s.swallowed.line == 0 && s.swallowsRows(r.body) {
		s.swallowed.line, s.swallowed.rows = s.line+s.breaks, r.breaks
	}
	body := r.body
	if r.escape != 0 {
		s.escape = cmp.Or(s.escape, r.escape)
		body = s.unescape(body, r.escape)
	}
	s.cells = append(s.cells, table.Cell{Kind: table.Quoted, Text: body})
	s.breaks += r.breaks
}

func (s *scanner) unescape(body []byte, escape byte) []byte {
	start := len(s.unescaped)
	for i := 0; i < len(body); i++ {
		if body[i] == escape && i+1 < len(body) && body[i+1] == s.quote {
			i++
		}
		s.unescaped = append(s.unescaped, body[i])
	}
	return s.unescaped[start:]
}

// swallowsRows reports whether a body of several lines is what two stray quotes
// would enclose: the rest of this row, whole rows, and the start of another.
func (s *scanner) swallowsRows(body []byte) bool {
	if s.width < 2 || s.delimiter == " " {
		return false
	}
	lines := bytes.Split(bytes.ReplaceAll(body, []byte("\r"), []byte("\n")), []byte("\n"))
	column, whole := len(s.cells), 0
	if s.delimiters(lines[0]) != s.width-1-column {
		return false
	}
	for _, line := range lines[1 : len(lines)-1] {
		if s.delimiters(line) == s.width-1 {
			whole++
		} else if len(line) > 0 {
			return false
		}
	}
	return whole > 0 || s.delimiters(lines[len(lines)-1]) == column
}

// delimiters counts those that no space follows, as one would in a sentence.
func (s *scanner) delimiters(line []byte) int {
	return bytes.Count(line, []byte(s.delimiter)) - bytes.Count(line, []byte(s.delimiter+" "))
}

func (s *scanner) noteQuotes(job *table.Job) {
	if s.escape == '\\' {
		job.Notef(`read \%c within quotes as a quote`, s.quote)
	}
	if s.swallowed.line > 0 {
		job.Notef("the quote on line %d takes what looks like %s into one cell; if it is part of an answer, use --no-quotes",
			s.swallowed.line, table.Count(s.swallowed.rows, "more row"))
	}
}
