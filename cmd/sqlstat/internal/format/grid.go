package format

import (
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// A cell is a value as a person will read it.
type cell struct {
	text  string
	right bool // aligned to the right
	style terminal.Style
}

func (c cell) padding(width int) (left, right string) {
	space := strings.Repeat(" ", max(0, width-terminal.Width(c.text)))
	if c.right {
		return space, ""
	}
	return "", space
}

func headerCells(columns []string, escape func(string) string) []cell {
	cells := make([]cell, len(columns))
	for i, name := range columns {
		cells[i] = cell{text: escape(name), style: terminal.Bold}
	}
	return cells
}

func rowCells(values []result.Value, escape func(string) string) []cell {
	cells := make([]cell, len(values))
	for i, v := range values {
		switch v.Kind {
		case result.KindNull:
			cells[i] = cell{text: "NULL", style: terminal.Faint}
		case result.KindExact, result.KindFloat:
			cells[i] = cell{text: v.Rounded(), right: true}
		default:
			cells[i] = cell{text: escape(v.String())}
		}
	}
	return cells
}

// A grid is a header and the rows held back to size its columns.
type grid struct {
	header []cell
	rows   [][]cell
	bytes  int
}

// Past these sizes a long result is written with the widths known so far.
const (
	heldRows  = 1000
	heldBytes = 4 << 20
	// maxPadding keeps one essay from padding every other row to its length.
	maxPadding = 200
)

// hold adds a row and reports whether there is room for more.
func (g *grid) hold(row []cell) bool {
	g.rows = append(g.rows, row)
	for _, c := range row {
		g.bytes += len(c.text)
	}
	return len(g.rows) < heldRows && g.bytes < heldBytes
}

// measure returns the width of each column, and aligns the header and the NULLs
// of a column with its numbers.
func (g *grid) measure() []int {
	widths := make([]int, len(g.header))
	for i := range widths {
		widths[i] = max(1, terminal.Width(g.header[i].text))
		for _, row := range g.rows {
			widths[i] = max(widths[i], terminal.Width(row[i].text))
			g.header[i].right = g.header[i].right || row[i].right
		}
		for _, row := range g.rows {
			row[i].right = g.header[i].right
		}
	}
	return widths
}

// A streamer writes a result of any length in bounded memory: the first rows
// set the widths, and a wider cell after them pushes its neighbours aside.
type streamer struct {
	grid
	widths []int // nil until the header is written
}

// A layout draws the lines of a streamed table.
type layout interface {
	top(header []cell, widths []int)
	line(row []cell, widths []int) error
}

func (s *streamer) add(l layout, row []cell) error {
	if s.widths != nil {
		return l.line(row, s.widths)
	}
	if s.hold(row) {
		return nil
	}
	return s.release(l)
}

// release writes the header and the held rows, unless it has done so before.
func (s *streamer) release(l layout) error {
	if s.widths != nil {
		return nil
	}
	s.widths = s.measure()
	if len(s.rows) > 1 {
		for i, width := range s.widths {
			s.widths[i] = min(width, maxPadding)
		}
	}
	l.top(s.header, s.widths)
	for _, row := range s.rows {
		if err := l.line(row, s.widths); err != nil {
			return err
		}
	}
	s.rows = nil
	return nil
}
