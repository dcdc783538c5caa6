package format

import (
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

const (
	endRows      = 20 // shown at each end of a long result
	wrappedRows  = 10 // up to here, long text is wrapped instead of cut
	wrappedLines = 20 // the most lines that one cell may fill
)

// screenWriter writes the table format to a terminal: no wider than the screen,
// and only the first and last rows of a long result.
type screenWriter struct {
	box
	fit        Fit
	columns    []string
	head, tail [][]result.Value
	count      int
}

func (w *screenWriter) Begin(columns []string) error {
	w.columns = columns
	return nil
}

func (w *screenWriter) Row(values []result.Value) error {
	switch {
	case len(w.head) < endRows || w.fit.AllRows:
		w.head = append(w.head, slices.Clone(values))
	case len(w.tail) < endRows:
		w.tail = append(w.tail, slices.Clone(values))
	default:
		copy(w.tail[w.count%endRows], values)
	}
	w.count++
	return nil
}

func (w *screenWriter) End() error {
	g := w.grid()
	if w.fit.Stub > 0 {
		return w.writePanels(g)
	}
	shown, widths := w.fit.columns(w.columns, g.measure(), w.screen.Width)
	w.top(truncate(pick(g.header, shown), widths), widths)
	for _, row := range g.rows {
		lines := [][]cell{pick(row, shown)}
		if w.isShort() && !w.fit.OneLine {
			lines = wrap(lines[0], widths)
		}
		for _, line := range lines {
			if err := w.line(truncate(line, widths), widths); err != nil {
				return err
			}
		}
	}
	w.bottom(widths)
	return w.footer(shown)
}

func (w *screenWriter) isShort() bool { return w.count <= wrappedRows || w.fit.AllRows }
func (w *screenWriter) isCut() bool   { return w.count > len(w.head)+len(w.tail) }

// grid returns the rows that were kept, with a row of dots for the others.
func (w *screenWriter) grid() grid {
	g := grid{header: headerCells(w.columns, terminal.Escape)}
	oldest := 0
	if w.isCut() {
		oldest = w.count % endRows
	}
	for _, row := range slices.Concat(w.head, w.tail[oldest:], w.tail[:oldest]) {
		for i, v := range row {
			row[i] = v.Brief()
		}
		g.rows = append(g.rows, rowCells(row, terminal.Escape))
	}
	if w.isCut() {
		dots := slices.Repeat([]cell{{text: "⋮", style: terminal.Faint}}, len(w.columns))
		g.rows = slices.Insert(g.rows, endRows, dots)
	}
	return g
}

func (w *screenWriter) footer(shown []int) error {
	text := terminal.Count(w.count, "row")
	if w.isCut() {
		text += fmt.Sprintf(" (%d shown)", 2*endRows)
	}
	if slices.Contains(shown, gap) {
		text += fmt.Sprintf(", %s (%d shown)", terminal.Count(len(w.columns), "column"), len(shown)-1)
	} else if 0 < w.count && w.isShort() {
		return nil
	}
	_, err := fmt.Fprintln(w.out, w.screen.Paint(terminal.Faint, text))
	return err
}

func pick(row []cell, shown []int) []cell {
	cells := make([]cell, len(shown))
	for k, i := range shown {
		cells[k] = cell{text: "…", style: terminal.Faint}
		if i != gap {
			cells[k] = row[i]
		}
	}
	return cells
}

func truncate(row []cell, widths []int) []cell {
	for i := range row {
		row[i].text = terminal.Truncate(row[i].text, widths[i])
	}
	return row
}

// wrap spreads one row over as many lines as its longest cell needs.
func wrap(row []cell, widths []int) [][]cell {
	var lines [][]cell
	for i, c := range row {
		for n, text := range terminal.Wrap(terminal.Truncate(c.text, wrappedLines*widths[i]), widths[i]) {
			if n == len(lines) {
				lines = append(lines, make([]cell, len(row)))
			}
			c.text = text
			lines[n][i] = c
		}
	}
	return lines
}
