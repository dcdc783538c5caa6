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
