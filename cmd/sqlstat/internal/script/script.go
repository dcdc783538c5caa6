// Package script splits text into SQL statements and dot commands.
package script

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Dialect selects the quoting and comment rules of an engine.
type Dialect uint8

// The dialects.
const (
	DuckDB Dialect = iota
	SQLite
)

// A Statement is one SQL statement without its semicolon, or one dot command.
type Statement struct {
	Text      string
	Line      int  // where it starts, counted from 1
	Dot       bool // a line such as ".tables"
	Returning bool // it holds the keyword RETURNING
}

// Statements yields each statement of r as soon as its last line is read, so a
// script of any length can be piped in. The last one needs no semicolon.
func Statements(r io.Reader, d Dialect) iter.Seq2[Statement, error] {
	return func(yield func(Statement, error) bool) {
		lines := bufio.NewReader(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
		s := splitter{dialect: d}
		for eof := false; !eof; {
			line, err := lines.ReadString('\n')
			eof = errors.Is(err, io.EOF)
			if strings.ContainsRune(line, 0) {
				// The engines would stop reading there and run half a statement.
				err, eof = fmt.Errorf("line %d holds a NUL byte; a script must be text", s.line+1), false
			}
			if err != nil && !eof {
				yield(Statement{}, err)
				return
			}
			done := s.feed(line)
			if eof {
				done = append(done, s.rest()...)
			}
			for _, stmt := range done {
				if !yield(stmt, nil) {
					return
				}
			}
		}
	}
}

// Complete reports whether text ends outside any statement, string or comment,
// so that a prompt need not wait for more.
func Complete(text string, d Dialect) bool {
	s := splitter{dialect: d}
	for line := range strings.Lines(text) {
		s.feed(line)
	}
	return s.idle()
}

// Fields splits a dot command into words. Single or double quotes hold a word
// together, and a doubled quote inside them stands for itself.
func Fields(line string) ([]string, error) {
	var words []string
	for line = strings.TrimSpace(line); line != ""; line = strings.TrimSpace(line) {
		quote := line[:1]
		if quote != `"` && quote != `'` {
			end := strings.IndexAny(line+" ", " \t")
			words, line = append(words, line[:end]), line[end:]
			continue
		}
		var parts []string
		for strings.HasPrefix(line, quote) {
			part, rest, closed := strings.Cut(line[1:], quote)
			if !closed {
				return nil, fmt.Errorf("missing the closing %s", quote)
			}
			parts, line = append(parts, part), rest
		}
		words = append(words, strings.Join(parts, quote))
	}
	return words, nil
}
