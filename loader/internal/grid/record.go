package grid

import (
	"bytes"
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A Record is one row as the file has it.
type Record struct {
	Cells        []table.Cell
	Line         int
	Unterminated bool // the file ends here, without a line end
}

// An entry is a record that is not blank.
type entry struct {
	Record
	blanksBefore int
	emptyCells   int // how many of those blank records were a lone ""
}

func (e entry) afterBlank() bool { return e.blanksBefore > 0 }

func (e entry) clone() entry {
	e.Cells = slices.Clone(e.Cells)
	for i := range e.Cells {
		e.Cells[i].Text = bytes.Clone(e.Cells[i].Text)
	}
	return e
}

func isFilled(c table.Cell) bool { return !c.Blank() }

// filled returns the number of cells that are not blank.
func (r Record) filled() int {
	n := 0
	for _, c := range r.Cells {
		if isFilled(c) {
			n++
		}
	}
	return n
}

// text returns cell i, trimmed, or "" if the record is shorter.
func (r Record) text(i int) string {
	if i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i].String()
}

// first returns the first cell that is not blank.
func (r Record) first() string {
	return r.text(slices.IndexFunc(r.Cells, isFilled))
}
