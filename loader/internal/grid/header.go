package grid

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// readHeader takes the title and the header off the first entries, and returns
// the others.
func (b *body) readHeader(top []entry) []entry {
	if b.job.Skip == 0 && !b.job.NoHeader {
		if n := b.titleRows(top); n > 0 {
			b.job.Notef("skipped the title %s and took %s %d as the header; --skip sets where the table starts",
				table.List(top[0].first()), b.medium, top[n].Line)
			top = top[n:]
		}
	}
	b.variables = make([]table.Variable, len(top[0].Cells))
	if b.job.NoHeader {
		for i := range b.variables {
			b.variables[i].Name = fmt.Sprintf("column%d", i+1)
		}
		return top
	}

	b.header = top[0].Cells
	for i := range b.variables {
		b.variables[i].Name = top[0].text(i)
	}
	if n, tool := surveyHeader(b.variables, top); n > 1 {
		b.job.Notef("read the %d header rows of a %s export; the question text is in the codebook", n, tool)
		return top[n:]
	}
	switch {
	case hasRowNames(top):
		b.job.Notef("the header is one cell short, as R writes it; named the first column row_names")
		b.variables = slices.Insert(b.variables, 0, table.Variable{Name: "row_names"})
		b.header = nil
	case top[0].numbers() == top[0].filled():
		b.job.Notef("the header is all numbers; if it is data, use --no-header")
	default:
		b.doubtFirstRow(top[1:])
	}
	b.ticks = namesAreAnswers(top[0].Record, top[1:])
	return top[1:]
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
		if last.filled() > max(1, widest/2) && !isCutOff(last, top[n:]) {
			break
		}
		if rows, _ := surveyHeader(make([]table.Variable, len(last.Cells)), top[n-1:]); rows > 1 {
			break
		}
		if b.isHeaderBelow(top[:n], top[n], widest) {
			return n
		}
	}
	return 0
}

// isCutOff reports whether e is a title that holds a delimiter: shorter than
// the rows below it, and parted from them by a blank row.
func isCutOff(e entry, below []entry) bool {
	return below[0].afterBlank && e.filled() < below[0].filled() && below[0].numbers() == 0
}

func (b *body) isHeaderBelow(title []entry, header entry, widest int) bool {
	last := title[len(title)-1]
	if header.filled() <= max(last.filled(), widest/2) || header.numbers() == header.filled() {
		return false
	}
	if header.afterBlank {
		return true
	}
	// With no blank row between, the sparse row may itself be a header that
	// leaves columns unnamed, so ask for more.
	for _, e := range title {
		if e.filled() > 1 && (b.medium == Delimited && len(e.Cells) >= len(header.Cells) || header.numbers() > 0) {
			return false
		}
	}
	if last.text(0) == "" && header.text(0) != "" {
		return header.numbers() == 0 && widest > 2
	}
	return header.numbers() == 0 || widest > 2 && !numeral.MatchString(header.first())
}

var numeral = regexp.MustCompile(`^[-+]?[0-9]+([.,][0-9]+)?$`)

func (r Record) numbers() int {
	n := 0
	for i := range r.Cells {
		if numeral.MatchString(r.text(i)) {
			n++
		}
	}
	return n
}

// hasRowNames recognises R's write.table, which quotes a name at the start of
// every row and leaves no cell for it in the header.
func hasRowNames(top []entry) bool {
	seen := map[string]bool{}
	for _, e := range top[1:] {
		if len(e.Cells) != len(top[0].Cells)+1 || e.Cells[0].Kind != table.Quoted || e.Cells[len(e.Cells)-1].Blank() || seen[e.text(0)] {
			return false
		}
		seen[e.text(0)] = true
	}
	return len(top) > 1 && top[0].Cells[0].Kind == table.Quoted
}
