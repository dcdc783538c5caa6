// Package grid finds the table within the rows of a text file or a worksheet:
// under any title, above any footnotes and between blank rows.
package grid

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A Record is one row as the file has it.
type Record struct {
	Cells        []table.Cell
	Line         int
	Unterminated bool // the file ends here, without a line end
}

// A Medium is what holds the rows. Its value is its word for a position.
type Medium string

// The media.
const (
	Delimited Medium = "line" // every row should have as many cells as the header
	Worksheet Medium = "row"  // a cell has an address, so rows may have any length
)

// Read sends the data rows that next yields to the job, and returns the
// variables of their header. Next ends with io.EOF, and may reuse its cells.
func Read(job *table.Job, medium Medium, next func() (Record, error)) ([]table.Variable, error) {
	b := body{job: job, medium: medium}
	top, err := b.lookAhead(next)
	if err != nil {
		return nil, err
	}
	data := b.readHeader(top)
	b.firstAnswers = firstAnswers(data)
	for _, r := range data {
		if err := b.add(r); err != nil {
			return nil, err
		}
	}
	for !b.ended {
		r, err := next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		if e, ok := b.admit(r); ok {
			if err := b.add(e); err != nil {
				return nil, err
			}
		}
	}
	b.finish()
	if err := b.addEmptyCells(b.emptyRun); err != nil {
		return nil, err
	}
	return b.variables, nil
}

// An entry is a record that is not blank.
type entry struct {
	Record
	afterBlank bool
	emptyCells int // how many of the blank records before it were a lone ""
}

// lookAhead returns the first records, among which the header must be.
func (b *body) lookAhead(next func() (Record, error)) ([]entry, error) {
	const records = 50
	var top []entry
	for size := 0; len(top) < records && size < table.MaxRowBytes; {
		r, err := next()
		if b.ended = errors.Is(err, io.EOF); b.ended {
			break
		}
		if err != nil {
			return nil, err
		}
		if e, ok := b.admit(r); ok {
			top = append(top, e.clone())
			for _, c := range e.Cells {
				size += len(c.Text)
			}
		}
	}
	if len(top) > 0 {
		return top, nil
	}
	if b.job.Skip > 0 {
		return nil, errors.New("nothing is left after --skip; skip fewer lines")
	}
	return nil, errors.New("there is no header and no data: it is empty")
}

// admit counts a blank record, and turns any other into an entry.
func (b *body) admit(r Record) (entry, bool) {
	if !slices.ContainsFunc(r.Cells, isFilled) {
		b.blankRun++
		if len(r.Cells) == 1 && r.Cells[0].Kind == table.Quoted {
			b.emptyRun++
		}
		return entry{}, false
	}
	e := entry{r, b.blankRun > 0, b.emptyRun}
	b.blanks += b.blankRun
	b.blankRun, b.emptyRun = 0, 0
	return e, true
}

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
