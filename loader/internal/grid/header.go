package grid

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// MaxHeaderRows leaves room for some data among the records that are read ahead.
const MaxHeaderRows = 20

// readHeader takes the title and the header off the first entries, and returns
// the others.
func (b *body) readHeader(top []entry) ([]entry, error) {
	top = b.skipTitle(top)
	b.variables = make([]table.Variable, len(top[0].Cells))
	if b.job.NoHeader {
		for i := range b.variables {
			b.variables[i].Name = fmt.Sprintf("column%d", i+1)
		}
		return top, nil
	}

	b.header, b.headerLine = top[0].Cells, top[0].Line
	for i := range b.variables {
		b.variables[i].Name = top[0].text(i)
	}
	if b.job.HeaderRows > 0 {
		return b.takeHeaderRows(top)
	}
	var n int
	if n, b.tool = surveyHeader(b.variables, top); n > 1 {
		b.job.Notef("read the %d header rows of a %s export; the question text is in the codebook", n, b.tool)
		return top[n:], nil
	}
	if n := b.tiers(top); n > 1 {
		b.joinTiers(top[:n])
		return top[n:], nil
	}
	switch {
	case b.takeRowNames(top[0], top[1:]):
	case top[0].numbers() == top[0].filled():
		b.job.Notef("the header is all numbers; if it is data, use --no-header")
	default:
		b.doubtFirstRow(top[0].Record, top[1:])
	}
	b.ticks = namesAreAnswers(top[0].Record, top[1:])
	return top[1:], nil
}

// takeHeaderRows follows --header-rows. A blank row counts as one, or else a
// respondent would take its place.
func (b *body) takeHeaderRows(top []entry) ([]entry, error) {
	_, b.tool = surveyHeader(slices.Clone(b.variables), top)
	n, rows := 1, 1
	for ; n < len(top) && rows+top[n].blanksBefore < b.job.HeaderRows; n++ {
		rows += top[n].blanksBefore + 1
	}
	if n == len(top) && rows+b.blankRun < b.job.HeaderRows {
		return nil, fmt.Errorf("--header-rows is %d, but the table has only %s; give fewer", b.job.HeaderRows, table.Count(rows, "row"))
	}
	for _, e := range top[1:n] {
		b.widen(len(e.Cells))
		for i := range e.Cells {
			if text := e.text(i); !importID.MatchString(text) {
				b.variables[i].Label = joinParts(b.variables[i].Label, text)
			}
		}
	}
	if rows < b.job.HeaderRows {
		b.doubtFirstRow(top[0].Record, top[n:])
	}
	b.takeRowNames(top[0], top[n:])
	b.ticks = namesAreAnswers(top[0].Record, top[n:])
	return top[n:], nil
}

// widen adds unnamed variables until there are at least n.
func (b *body) widen(n int) {
	b.variables = append(b.variables, make([]table.Variable, max(0, n-len(b.variables)))...)
}

// joinParts joins a question and its row or choice. Either may be empty.
func joinParts(question, part string) string {
	if question == "" || part == "" {
		return question + part
	}
	return question + " - " + part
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

// takeRowNames recognises R's write.table, which quotes a name at the start of
// every row and leaves no cell for it in the header.
func (b *body) takeRowNames(header entry, data []entry) bool {
	if b.medium != delimited || len(data) == 0 || header.Cells[0].Kind != table.Quoted {
		return false
	}
	seen := map[string]bool{}
	for _, e := range data {
		if len(e.Cells) != len(b.variables)+1 || e.Cells[0].Kind != table.Quoted || e.Cells[len(e.Cells)-1].Blank() || seen[e.text(0)] {
			return false
		}
		seen[e.text(0)] = true
	}
	b.job.Notef("the header is one cell short, as R writes it; named the first column row_names")
	b.variables = slices.Insert(b.variables, 0, table.Variable{Name: "row_names"})
	b.header = nil
	return true
}
