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
	const fewestNumbers = 3
	if word := wordOverNumbers(data, fewestNumbers); word != "" {
		b.job.Notef("%s %d has %s where the rows below have numbers, and was loaded as data; "+
			"if it holds the column names, use --skip %d, and if it only describes them, remove it",
			b.medium, data[0].Line, table.List(word), data[0].Line-1)
	}
}

// wordOverNumbers returns a cell of the first row under which there are only
// numbers and gaps. It is "" if there is none, or if that row has a number.
func wordOverNumbers(rows []entry, fewest int) string {
	if len(rows) == 0 || rows[0].numbers() > 0 {
		return ""
	}
	for i := range rows[0].Cells {
		numbers, words := 0, 0
		for _, e := range rows {
			switch text := e.text(i); {
			case numeral.MatchString(text):
				numbers++
			case isAnswer(text):
				words++
			}
			if words > 1 {
				break
			}
		}
		if text := rows[0].text(i); isAnswer(text) && words == 1 && numbers >= fewest {
			return text
		}
	}
	return ""
}

func isAnswer(text string) bool { return text != "" && !table.IsMarker(text) }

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
