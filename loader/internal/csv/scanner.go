package csv

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/sqlstat/sqlstat/loader/internal/grid"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A scanner splits text into records. It stands in for encoding/csv, which
// does not tell which cells were quoted and does not end a line at a lone CR.
type scanner struct {
	dialect
	stop [256]bool // the bytes that may end a bare cell

	r    io.Reader
	buf  []byte
	rest []byte // the unread part of buf
	eof  bool
	line int // the line on which rest begins

	cells     []table.Cell
	unescaped []byte
	breaks    int // line ends within the cells so far

	width     int                      // of the last record that had a delimiter
	escape    byte                     // that the file puts before a quote within quotes; 0 until one is seen
	swallowed struct{ line, rows int } // by the first quote that looks stray
}

// errMore means that the record goes on beyond the buffer.
var errMore = errors.New("incomplete record")

func newScanner(r io.Reader, d dialect, line int) *scanner {
	s := &scanner{dialect: d, r: r, buf: make([]byte, 32<<10), line: line}
	s.stop['\n'], s.stop['\r'], s.stop[d.delimiter[0]] = true, true, true
	return s
}

// next returns the next record, which is valid until the next call, or io.EOF.
func (s *scanner) next() (grid.Record, error) {
	for {
		if s.eof && len(s.rest) == 0 {
			return grid.Record{}, io.EOF
		}
		record, err := s.record()
		if err == nil {
			return record, nil
		}
		if errors.Is(err, errMore) {
			err = s.fill()
		}
		if err != nil {
			return grid.Record{}, fmt.Errorf("line %d: %w", s.line+s.breaks, err)
		}
	}
}

func (s *scanner) fill() error {
	if len(s.rest) >= table.MaxRowBytes {
		return table.ErrRow
	}
	if len(s.rest) > len(s.buf)/4 && len(s.buf) < table.MaxRowBytes {
		s.buf = make([]byte, 2*len(s.buf))
	}
	kept := copy(s.buf, s.rest)
	n, err := io.ReadFull(s.r, s.buf[kept:])
	s.rest = s.buf[:kept+n]
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		s.eof = true
		return nil
	}
	return err
}

// record parses the record at the start of s.rest.
func (s *scanner) record() (grid.Record, error) {
	s.cells, s.unescaped, s.breaks = s.cells[:0], s.unescaped[:0], 0
	text := s.rest
	for i := 0; ; i += len(s.delimiter) {
		if len(s.cells) == table.MaxColumns {
			return grid.Record{}, table.ErrColumns
		}
		if i < len(text) && (text[i] == s.quote || text[i] == ' ') {
			var err error
			if i, err = s.maybeQuoted(text, i); err != nil {
				return grid.Record{}, err
			}
		} else {
			i = s.bare(text, i)
		}
		switch {
		case i+1 >= len(text) && !s.eof: // one byte ahead, to tell CR from CRLF
			return grid.Record{}, errMore
		case i == len(text) || text[i] == '\n' || text[i] == '\r':
			return s.finish(text[i:]), nil
		}
	}
}

// finish consumes the line end with which tail begins, if it has one.
func (s *scanner) finish(tail []byte) grid.Record {
	record := grid.Record{Cells: s.cells, Line: s.line, Unterminated: len(tail) == 0}
	s.rest = bytes.TrimPrefix(bytes.TrimPrefix(tail, []byte("\r")), []byte("\n"))
	s.line += s.breaks + 1
	if len(s.cells) > 1 {
		s.width = len(s.cells)
	}
	return record
}

// bare takes the unquoted cell at text[start:] and returns where it ends.
func (s *scanner) bare(text []byte, start int) int {
	for i := start; ; i++ {
		for i < len(text) && !s.stop[text[i]] {
			i++
		}
		if len(s.delimiter) == 1 || s.endsCell(text[i:]) {
			s.cells = append(s.cells, table.Cell{Kind: table.Bare, Text: text[start:i]})
			return i
		}
	}
}

func (s *scanner) endsCell(tail []byte) bool {
	return len(tail) == 0 || s.stop[tail[0]] &&
		(len(s.delimiter) == 1 || tail[0] != s.delimiter[0] || bytes.HasPrefix(tail, []byte(s.delimiter)))
}

func (s *scanner) skipSpaces(text []byte, i int) int {
	for i < len(text) && text[i] == ' ' && !s.stop[' '] {
		i++
	}
	return i
}
