package format

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// A box draws the frame of the table format.
type box struct {
	out    *bufio.Writer
	screen terminal.Screen
}

func (b box) top(header []cell, widths []int) { b.tallTop([][]cell{header}, widths) }

// tallTop draws a header of several lines.
func (b box) tallTop(header [][]cell, widths []int) {
	b.rule("┌", "┬", "┐", widths)
	for _, line := range header {
		_ = b.line(line, widths) // a failed write fails the next one too
	}
	b.rule("├", "┼", "┤", widths)
}

func (b box) bottom(widths []int) { b.rule("└", "┴", "┘", widths) }

func (b box) rule(left, middle, right string, widths []int) {
	bars := make([]string, len(widths))
	for i, width := range widths {
		bars[i] = strings.Repeat("─", width+2)
	}
	fmt.Fprintln(b.out, b.screen.Paint(terminal.Faint, left+strings.Join(bars, middle)+right))
}

func (b box) line(row []cell, widths []int) error {
	bar := b.screen.Paint(terminal.Faint, "│")
	for i, c := range row {
		left, right := c.padding(widths[i])
		fmt.Fprint(b.out, bar, " ", left, b.screen.Paint(c.style, c.text), right, " ")
	}
	_, err := fmt.Fprintln(b.out, bar)
	return err
}

// tableWriter writes the table format to a file or pipe, leaving nothing out.
type tableWriter struct {
	box
	streamer
}

func (w *tableWriter) Begin(columns []string) error {
	w.header = headerCells(columns, terminal.Escape)
	return nil
}

func (w *tableWriter) Row(values []result.Value) error {
	return w.add(w.box, rowCells(values, terminal.Escape))
}

func (w *tableWriter) End() error {
	err := w.release(w.box)
	w.bottom(w.widths)
	return err
}
