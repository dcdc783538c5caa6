package grid

import (
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// titleRows returns how many entries stand above the header. They are sparse
// beside the rows below, and the row after them can pass for a header.
func (b *body) titleRows(top []entry) int {
	widest := 0
	for _, e := range top {
		widest = max(widest, e.filled())
	}
	for n := 1; n < len(top); n++ {
		last := top[n-1]
		if last.filled() > max(1, widest/2) && !b.isCutOff(last, top[n:]) {
			break
		}
		if rows, _ := surveyHeader(make([]table.Variable, len(last.Cells)), top[n-1:]); rows > 1 {
			break
		}
		if b.isHeader(top[:n], top[n], top[n+1:], widest) {
			return n
		}
	}
	return 0
}

// isCutOff reports whether e is a title that holds a delimiter: shorter than
// the next row, which a blank row or the numbers under it show to be names.
func (b *body) isCutOff(e entry, below []entry) bool {
	if len(below) == 0 || e.filled() >= below[0].filled() || below[0].numbers() > 0 {
		return false
	}
	const fewestNumbers = 2
	return below[0].afterBlank ||
		b.medium == Delimited && len(e.Cells) < len(below[0].Cells) && wordOverNumbers(below, fewestNumbers) != ""
}

func (b *body) isHeader(title []entry, header entry, data []entry, widest int) bool {
	last := title[len(title)-1]
	switch {
	case header.filled() <= max(last.filled(), widest/2), header.numbers() == header.filled():
		return false
	case b.medium == Delimited && isTooLong(header, title[0], data):
		return false
	case header.afterBlank:
		return true
	}
	// With no blank row between, the sparse row may itself be a header that
	// leaves columns unnamed, so ask for more.
	switch {
	case b.isCutOff(header, data):
		return false // the title goes on
	case b.medium == Delimited && len(last.Cells) < len(header.Cells) && recurs(header.text(0), data):
		return false // an answer with an unquoted delimiter
	case b.medium == Delimited && title[0].filled() > 1 && len(title[0].Cells) >= len(header.Cells):
		return false
	case header.numbers() > 0 && slices.ContainsFunc(title, func(e entry) bool { return e.filled() > 1 }):
		return false
	case last.text(0) == "" && header.text(0) != "":
		// pandas leaves the columns of an index unnamed, but never the last one.
		return header.numbers() == 0 && last.text(len(header.Cells)-1) == ""
	}
	return header.numbers() == 0 || widest > 2 && !numeral.MatchString(header.first())
}

// recurs reports whether text stands in the first column of any row.
func recurs(text string, rows []entry) bool {
	return text != "" && slices.ContainsFunc(rows, func(e entry) bool { return e.text(0) == text })
}

// isTooLong reports whether e is no header but a row with too many cells: the
// rows after it go back to the length of the first.
func isTooLong(e, first entry, after []entry) bool {
	if len(e.Cells) <= len(first.Cells) {
		return false
	}
	if len(after) == 0 {
		return first.filled() > 1
	}
	votes := 0
	for i, row := range after {
		switch {
		case i > 0 && row.afterBlank: // footnotes may follow
			return votes >= 0
		case len(row.Cells) == len(first.Cells):
			votes++
		default:
			votes--
		}
	}
	return votes >= 0
}
