package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

const (
	narrowestHeading = 10 // the width to which a panel may wrap a heading
	headingLines     = 4  // a heading that would need more gets a wider column
)

// writePanels draws g as several tables, one below the other, so that no column
// is left out. Each starts with the stub, the columns that name the rows.
func (w *screenWriter) writePanels(g grid) error {
	natural := g.measure()
	least := leastWidths(g, natural, w.fit.Stub, w.screen.Width)
	panels := splitPanels(least, w.fit.Stub, w.screen.Width)
	for n, shown := range panels {
		if len(panels) > 1 {
			fmt.Fprintln(w.out, w.screen.Paint(terminal.Faint, fmt.Sprintf("Panel %d of %d", n+1, len(panels))))
		}
		widths := make([]int, len(shown))
		for k, i := range shown {
			widths[k] = least[i]
		}
		widen(widths, shown, natural, w.screen.Width-tableWidth(shown, least))
		w.tallTop(wrap(pick(g.header, shown), widths), widths)
		for _, row := range g.rows {
			for _, line := range wrap(pick(row, shown), widths) {
				if err := w.line(line, widths); err != nil {
					return err
				}
			}
		}
		w.bottom(widths)
	}
	return nil
}

// leastWidths returns how narrow each column may get. Headings wrap between
// words and a long stub wraps too, but a figure never does.
func leastWidths(g grid, natural []int, stub, screen int) []int {
	least := make([]int, len(natural))
	for i, heading := range g.header {
		if i < stub {
			least[i] = min(natural[i], max(screen/3, narrowestHeading))
			continue
		}
		least[i] = min(natural[i], max(narrowestHeading, terminal.Width(heading.text)/headingLines))
		for word := range strings.FieldsSeq(heading.text) {
			least[i] = max(least[i], terminal.Width(word))
		}
		least[i] = min(least[i], max(screen/4, narrowestHeading))
		for _, row := range g.rows {
			least[i] = max(least[i], terminal.Width(row[i].text))
		}
	}
	return least
}

// splitPanels lists the columns of each panel: the stub, then as many others as
// fit, and at least one.
func splitPanels(widths []int, stub, screen int) (panels [][]int) {
	var panel []int
	for i := range widths {
		if len(panel) > stub && tableWidth(panel, widths)+widths[i]+frame > screen {
			panels, panel = append(panels, panel), slices.Clone(panel[:stub])
		}
		panel = append(panel, i)
	}
	return append(panels, panel)
}

func tableWidth(shown, widths []int) int {
	total := 1
	for _, i := range shown {
		total += widths[i] + frame
	}
	return total
}
