package grid

import (
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// skipTitle returns the entries from the header on.
func (b *body) skipTitle(top []entry) []entry {
	if b.job.Skip > 0 || b.job.NoHeader {
		return top
	}
	n := b.titleRows(top)
	// The upper rows of a tall header are often as sparse as a title.
	for i, e := range top[:n] {
		isLone := e.filled() == 1 && e.text(0) != ""
		isSetOff := slices.ContainsFunc(top[i+1:n+1], entry.afterBlank)
		if !isLone && !isSetOff && (b.job.HeaderRows > 0 || b.tiers(top[i:]) > 1) {
			n = i
			break
		}
	}
	if n > 0 {
		b.job.Notef("skipped the title %s and took %s %d as the header; --skip sets where the table starts",
			table.List(top[0].first()), b.medium, top[n].Line)
	}
	return top[n:]
}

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
	return below[0].afterBlank() ||
		b.medium == delimited && len(e.Cells) < len(below[0].Cells) && startsWithNames(below)
}

func (b *body) isHeader(title []entry, header entry, data []entry, widest int) bool {
	last := title[len(title)-1]
	switch {
	case header.filled() <= max(last.filled(), widest/2), header.numbers() == header.filled():
		return false
	case b.medium == delimited && isTooLong(header, title[0], data):
		return false
	case header.afterBlank():
		return true
	}
	// With no blank row between, the sparse row may itself be a header that
	// leaves columns unnamed, so ask for more.
	switch {
	case b.isCutOff(header, data):
		return false // the title goes on
	case b.medium == delimited && len(last.Cells) < len(header.Cells) && recurs(header.Record, 0, data):
		return false // an answer with an unquoted delimiter
	case last.filled() > 1 && isAnswers(header, data):
		return false // under names that each span several columns
	case b.medium == delimited && title[0].filled() > 1 && len(title[0].Cells) >= len(header.Cells):
		return false
	case header.numbers() > 0 && slices.ContainsFunc(title, func(e entry) bool { return e.filled() > 1 }):
		return false
	case last.text(0) == "" && header.text(0) != "":
		// pandas leaves the columns of an index unnamed, but never the last one.
		return header.numbers() == 0 && last.text(len(header.Cells)-1) == ""
	}
	return header.numbers() == 0 || widest > 2 && !numeral.MatchString(header.first())
}

// recurs reports whether cell i of r stands in the same column of any row.
func recurs(r Record, i int, rows []entry) bool {
	text := r.text(i)
	return text != "" && slices.ContainsFunc(rows, func(e entry) bool { return e.text(i) == text })
}

// isAnswers reports whether e shares its first cell, or most of its cells, with
// the rows below. A copy of e does not count, as joined files repeat their header.
func isAnswers(e entry, below []entry) bool {
	below = slices.DeleteFunc(slices.Clone(below), func(row entry) bool {
		return slices.EqualFunc(row.Cells, e.Cells, func(a, b table.Cell) bool { return a.String() == b.String() })
	})
	shared := 0
	for i := range e.Cells {
		if recurs(e.Record, i, below) {
			shared++
		}
	}
	return (recurs(e.Record, 0, below) || 2*shared > e.filled()) && !startsWithNames(append([]entry{e}, below...))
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
		case i > 0 && row.afterBlank(): // footnotes may follow
			return votes >= 0
		case len(row.Cells) == len(first.Cells):
			votes++
		default:
			votes--
		}
	}
	return votes >= 0
}
