// Package grid finds the table within the rows of a text file or a worksheet:
// under any title, above any footnotes and between blank rows.
package grid

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A medium is what holds the rows. Its value is its word for a position.
type medium string

const (
	delimited medium = "line" // every row should have as many cells as the header
	worksheet medium = "row"  // a cell has an address, so rows may have any length
)

// Read sends the data rows that next yields to the job, and returns what their
// header says. Next ends with io.EOF, and may reuse its cells.
func Read(job *table.Job, next func() (Record, error)) (table.Schema, error) {
	return (&body{job: job, medium: delimited}).read(next)
}

// ReadSheet is [Read] for a worksheet. Until next has ended, merges may be slow.
func ReadSheet(job *table.Job, next func() (Record, error), merges func() []Merge) (table.Schema, error) {
	return (&body{job: job, medium: worksheet, merges: merges}).read(next)
}

func (b *body) read(next func() (Record, error)) (table.Schema, error) {
	if err := b.readRows(next); err != nil {
		return table.Schema{}, err
	}
	b.finish()
	schema := table.Schema{Variables: b.variables, DecimalPoints: b.tool == qualtrics}
	if !b.lastIsTotal {
		schema.LastRow = fmt.Sprintf("%s %d", b.medium, b.lastLine)
	}
	return schema, b.addEmptyCells(b.emptyRun)
}

func (b *body) readRows(next func() (Record, error)) error {
	top, err := b.lookAhead(next)
	if err != nil {
		return err
	}
	data, err := b.readHeader(top)
	if err != nil {
		return err
	}
	b.firstAnswers = firstAnswers(data)
	for _, e := range data {
		if err := b.add(e); err != nil {
			return err
		}
	}
	for !b.ended {
		r, err := next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return err
		}
		if e, ok := b.admit(r); ok {
			if err := b.add(e); err != nil {
				return err
			}
		}
	}
	return nil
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
		if b.medium == delimited && len(r.Cells) == 1 && r.Cells[0].Kind == table.Quoted {
			b.emptyRun++
		}
		return entry{}, false
	}
	e := entry{r, b.blankRun, b.emptyRun}
	b.blanks += b.blankRun
	b.blankRun, b.emptyRun = 0, 0
	return e, true
}
