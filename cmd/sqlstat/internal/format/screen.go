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
	narrowest    = 16 // columns are dropped before text is cut shorter than this
	frame        = 3  // the bar and spaces that each column adds
)

// screenWriter writes the table format to a terminal: no wider than the screen,
// and only the first and last rows of a long result.
type screenWriter struct {
	box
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
	case len(w.head) < endRows:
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
	shown, widths := fit(g.measure(), w.screen.Width)
	w.top(truncate(pick(g.header, shown), widths), widths)
	for _, row := range g.rows {
		lines := [][]cell{pick(row, shown)}
		if w.count <= wrappedRows {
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

// grid returns the rows that were kept, with a row of dots for the others.
func (w *screenWriter) grid() grid {
	g := grid{header: headerCells(w.columns, terminal.Escape)}
	oldest := 0
	if w.count > 2*endRows {
		oldest = w.count % endRows
	}
	for _, row := range slices.Concat(w.head, w.tail[oldest:], w.tail[:oldest]) {
		g.rows = append(g.rows, rowCells(row, terminal.Escape))
	}
	if w.count > 2*endRows {
		dots := slices.Repeat([]cell{{text: "⋮", style: terminal.Faint}}, len(w.columns))
		g.rows = slices.Insert(g.rows, endRows, dots)
	}
	return g
}

func (w *screenWriter) footer(shown []int) error {
	text := terminal.Count(w.count, "row")
	if w.count > 2*endRows {
		text += fmt.Sprintf(" (%d shown)", 2*endRows)
	}
	if slices.Contains(shown, gap) {
		text += fmt.Sprintf(", %s (%d shown)", terminal.Count(len(w.columns), "column"), len(shown)-1)
	} else if 0 < w.count && w.count <= wrappedRows {
		return nil
	}
	_, err := fmt.Fprintln(w.out, w.screen.Paint(terminal.Faint, text))
	return err
}

// gap stands in a list of column numbers for the ones left out.
const gap = -1

// fit chooses the columns to show and their widths. It keeps the outer columns
// that fit when cut short, then gives the spare room to those that were cut.
func fit(natural []int, screen int) (shown, widths []int) {
	need := func(i int) int { return min(natural[i], narrowest) + frame }
	room := screen - 1
	for i := range natural {
		shown = append(shown, i)
		room -= need(i)
	}
	if room < 0 && len(shown) > 1 {
		room -= 1 + frame
		for room < 0 && len(shown) > 1 {
			middle := len(shown) / 2
			room += need(shown[middle])
			shown = slices.Delete(shown, middle, middle+1)
		}
		shown = slices.Insert(shown, (len(shown)+1)/2, gap)
	}
	widths = make([]int, len(shown))
	for k, i := range shown {
		widths[k] = 1
		if i != gap {
			widths[k] = max(1, min(natural[i], narrowest)+min(room, 0))
		}
	}
	for grew := true; grew; {
		grew = false
		for k, i := range shown {
			if i != gap && room > 0 && widths[k] < natural[i] {
				widths[k]++
				room--
				grew = true
			}
		}
	}
	return shown, widths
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
