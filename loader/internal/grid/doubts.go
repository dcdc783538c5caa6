package grid

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// The rows here may not be data. Dropping one wrongly would lose a respondent,
// so they are loaded, with a warning.

// doubtFirstRow warns of a row of units, questions or further names under the header.
func (b *body) doubtFirstRow(header Record, data []entry) {
	const fewestNumbers = 3
	if word := wordOverNumbers(data, fewestNumbers); word != "" {
		b.job.Notef("%s %d has %s where the rows below have numbers, and was loaded as data; "+
			"if it holds the column names, use --skip %d, and if it only describes them, --header-rows %d",
			b.medium, data[0].Line, table.List(word), data[0].Line-1, data[0].blanksBefore+2)
	} else if question := questionOverAnswers(header, data); question != "" {
		b.job.Notef("%s %d looks like question text, such as %s, and was loaded as data; if it is part of the header, use --header-rows %d",
			b.medium, data[0].Line, table.List(question), data[0].blanksBefore+2)
	} else {
		b.namesBelow = isUnlikeAnswers(data)
	}
}

// isUnlikeAnswers reports whether the first row has no number, and shares no
// cell with the rows below.
func isUnlikeAnswers(rows []entry) bool {
	if len(rows) < 2 || rows[0].numbers() > 0 || rows[0].afterBlank() {
		return false
	}
	for i := range rows[0].Cells {
		if recurs(rows[0].Record, i, rows[1:]) {
			return false
		}
	}
	return true
}

// questionOverAnswers returns a question of the first row, if half of its cells
// are questions or repeat their names, and none is a number or a common answer.
func questionOverAnswers(header Record, rows []entry) string {
	const fewestRows = 3
	if len(rows) < fewestRows || rows[0].numbers() > 0 {
		return ""
	}
	first, below := rows[0].Record, rows[1:]
	example, questions := "", 0
	for i := range first.Cells {
		switch text := first.text(i); {
		case recurs(first, i, below):
			return ""
		case text != "" && strings.EqualFold(text, header.text(i)):
			questions++
		case isQuestion(text, i, below):
			example = cmp.Or(example, text)
			questions++
		}
	}
	if 2*questions < first.filled() {
		return ""
	}
	return example
}

// isQuestion reports whether text, unlike the answers in its column, has a
// question mark, or is a long phrase over short answers that repeat.
func isQuestion(text string, column int, below []entry) bool {
	asks := func(s string) bool {
		return strings.ContainsAny(s, "?？؟") && strings.ContainsFunc(s, unicode.IsLetter)
	}
	longest, repeats := 0, false
	for i, e := range below {
		if asks(e.text(column)) {
			return false
		}
		longest = max(longest, len(e.text(column)))
		repeats = repeats || recurs(e.Record, column, below[:i])
	}
	return asks(text) || repeats && len(strings.Fields(text)) > 2 && len(text) > 2*longest
}

// StartsWithNames reports whether the first record that next yields has a word
// where the others have numbers, as only a header does.
func StartsWithNames(next func() (Record, error)) bool {
	top, _ := (&body{job: &table.Job{}}).lookAhead(next) // Read reports what is wrong
	return startsWithNames(top)
}

func startsWithNames(rows []entry) bool {
	const fewestNumbers = 2
	return wordOverNumbers(rows, fewestNumbers) != ""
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
