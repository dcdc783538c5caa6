package json

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/sqlstat/sqlstat/loader/internal/input"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// maxDepth limits nesting, and with it the stack.
const maxDepth = 100

// A scanner reads JSON as a stream. It stands in for encoding/json, which
// counts no lines, has no limit on a value's size, and refuses the NaN that
// Python writes. Its first error sticks, and ends every loop.
type scanner struct {
	r *bufio.Reader
	position
	depth int
	text  []byte // the last string or literal
	err   error

	outlined [3]int // members that outlines hold, by depth
}

// A position is a place from which a scanner can start.
type position struct {
	offset int64
	line   int
}

func newScanner(data *io.SectionReader, at position) *scanner {
	return &scanner{r: bufio.NewReader(input.From(data, at.offset)), position: at}
}

func (s *scanner) fail(err error) {
	if s.err == nil && err != nil {
		s.err = fmt.Errorf("line %d: %w", s.line, err)
	}
}

// unexpected fails at the next character.
func (s *scanner) unexpected(want string) {
	if len(s.window()) == 0 {
		s.fail(table.Damaged("the JSON ends where %s should follow", want))
		return
	}
	c, _, _ := s.r.ReadRune()
	s.fail(fmt.Errorf("invalid JSON: found %q where %s should be; mend it there", c, want))
}

// window returns some unread bytes, or none at the end or after an error.
func (s *scanner) window() []byte {
	if s.err != nil {
		return nil
	}
	p, err := s.r.Peek(max(1, s.r.Buffered()))
	if err != nil && !errors.Is(err, io.EOF) {
		s.fail(err)
	}
	return p
}

// advance consumes n bytes of the window.
func (s *scanner) advance(n int) {
	_, _ = s.r.Discard(n) // cannot fail within the buffer
	s.offset += int64(n)
}

// peek skips white space and returns the next byte, or 0 if there is none.
func (s *scanner) peek() byte {
	for previous := byte(0); ; s.advance(1) {
		p := s.window()
		if len(p) == 0 {
			return 0
		}
		switch c := p[0]; {
		case c == '\r', c == '\n' && previous != '\r':
			s.line++
		case c != ' ' && c != '\t' && c != '\n':
			return c
		}
		previous = p[0]
	}
}

func (s *scanner) accept(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.advance(1)
	return true
}

func (s *scanner) expect(c byte) {
	if !s.accept(c) {
		s.unexpected(fmt.Sprintf("%q", c))
	}
}

// A list is an array or object that has been opened.
type list struct {
	closer  byte
	started bool
}

// open reads the bracket or brace with which a list begins.
func (s *scanner) open(opener byte) list {
	s.expect(opener)
	if s.depth++; s.depth > maxDepth {
		s.fail(fmt.Errorf("values are nested more than %d deep, which is the limit; flatten them", maxDepth))
	}
	if opener == '{' {
		return list{closer: '}'}
	}
	return list{closer: ']'}
}

// next moves to a list's next value, and reports whether there is one. In an
// object, s.text is then its key.
func (s *scanner) next(l *list) bool {
	if s.accept(l.closer) {
		s.depth--
		return false
	}
	if l.started && !s.accept(',') {
		s.unexpected(fmt.Sprintf("',' or %q", l.closer))
	}
	if s.peek() == l.closer {
		s.fail(fmt.Errorf("invalid JSON: a comma stands before %q; remove it", l.closer))
	}
	l.started = true
	if l.closer == '}' {
		s.readString()
		s.expect(':')
	}
	return s.err == nil
}

// skip passes over a value.
func (s *scanner) skip() {
	if c := s.peek(); c == '{' || c == '[' {
		for l := s.open(c); s.next(&l); {
			s.skip()
		}
		return
	}
	s.scalar()
}
