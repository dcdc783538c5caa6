package grid

import (
	"bytes"
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// The rows here may not be data. Dropping one wrongly would lose a respondent,
// so they are loaded, with a warning.

// doubtFirstRow warns of a row of units or of further names under the header.
func (b *body) doubtFirstRow(data []entry) {
	const fewest = 4
	if len(data) < fewest || data[0].numbers() > 0 {
		return
	}
	for i := range data[0].Cells {
		text := data[0].text(i)
		if text != "" && !table.IsMarker(text) && !slices.ContainsFunc(data[1:], func(e entry) bool { return !numeral.MatchString(e.text(i)) }) {
			b.job.Notef("%s %d has %s where the rows below have numbers, and was loaded as data; "+
				"if it holds the column names, use --skip %d, and if it only describes them, remove it",
				b.medium, data[0].Line, table.List(text), data[0].Line-1)
			return
		}
	}
}

var totals = bytes.Fields([]byte("total totals total: totale totaal sum summe gesamt итого 合計 合计"))

// isTotal reports whether a row begins as a spreadsheet's row of sums does.
func isTotal(r Record) bool {
	word := bytes.TrimPrefix(bytes.TrimSpace(r.Cells[0].Text), []byte("Grand "))
	return slices.ContainsFunc(totals, func(total []byte) bool { return len(word) == len(total) && bytes.EqualFold(word, total) })
}

// namesAreAnswers recognises ticked boxes that are saved as their column's
// name, so that a row like the header is someone who ticked them all.
func namesAreAnswers(header Record, data []entry) bool {
	return slices.ContainsFunc(data, func(e entry) bool {
		same, blank := 0, 0
		for i := range header.Cells {
			switch text := e.text(i); {
			case text == "" && header.text(i) != "":
				blank++
			case text == header.text(i):
				same++
			}
		}
		return blank > 0 && same+blank == len(header.Cells)
	})
}
