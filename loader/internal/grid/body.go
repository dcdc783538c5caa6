package grid

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A body checks the rows under a header and passes them on.
type body struct {
	job    *table.Job
	medium medium
	merges func() []Merge // nil unless the medium is a worksheet
	ended  bool           // within the records that were read ahead

	variables  []table.Variable
	header     []table.Cell
	headerLine int
	tool       string // that exported the file, if its header tells
	namesBelow bool   // the first row of data could pass for more names

	blankRun, blanks    int // blank records since the last entry, and before it
	emptyRun            int // those of blankRun that are a lone ""
	short, repeats      tally
	firstAnswers        []string // what the first rows hold in their first column
	ticks               bool     // answers repeat the names of their columns
	firstLine, lastLine int      // of the data
	lastIsTotal         bool     // by its first word
	footnotes           []entry  // held back until it is clear whether data follows
}

// A tally counts records of one sort and remembers where the first was.
type tally struct{ n, line int }

func (t *tally) add(line int) {
	if t.n++; t.n == 1 {
		t.line = line
	}
}

func (b *body) add(e entry) error {
	if err := b.addEmptyCells(e.emptyCells); err != nil {
		return err
	}
	if b.mayBeFootnote(e) {
		b.footnotes = append(b.footnotes, e.clone())
		return nil
	}
	for _, held := range b.footnotes {
		if err := b.emit(held.Record); err != nil {
			return err
		}
	}
	b.footnotes = nil
	return b.emit(e.Record)
}

// addEmptyCells adds n rows that were a lone "", if the table has one column.
// That is how pandas writes a missing answer there, to tell it from a blank row.
func (b *body) addEmptyCells(n int) error {
	for ; n > 0 && len(b.variables) == 1; n-- {
		b.blanks--
		if err := b.job.Row([]table.Cell{{}}); err != nil {
			return err
		}
	}
	return nil
}

func firstAnswers(data []entry) []string {
	var answers []string
	for _, e := range data {
		if e.filled() > 1 {
			answers = append(answers, e.text(0))
		}
	}
	return answers
}

// mayBeFootnote reports whether e is a lone phrase, set off from the table by
// a blank row. A lone word or number, or a phrase that others have answered, is
// taken for a respondent's only answer.
func (b *body) mayBeFootnote(e entry) bool {
	const most, markdownFence = 10, "```"
	if len(e.Cells) == 1 && string(e.Cells[0].Text) == markdownFence && len(b.footnotes) < most {
		return true
	}
	if !e.afterBlank() && len(b.footnotes) == 0 || len(b.footnotes) == most {
		return false
	}
	return len(b.variables) > 1 && e.filled() == 1 && strings.ContainsAny(e.text(0), " :") && !slices.Contains(b.firstAnswers, e.text(0))
}

func (b *body) emit(r Record) error {
	if !b.ticks && b.repeatsHeader(r) {
		b.repeats.add(r.Line)
		return nil
	}
	width := len(b.variables)
	switch {
	case len(r.Cells) > width && !slices.ContainsFunc(r.Cells[width:], isFilled):
		r.Cells = r.Cells[:width]
	case len(r.Cells) > width && b.medium == worksheet:
		b.widen(len(r.Cells))
	case len(r.Cells) > width:
		return fmt.Errorf("line %d: %d cells, but the table has %s; quote any cell that holds the delimiter, or set --delimiter or --skip",
			r.Line, len(r.Cells), table.Count(width, "column"))
	case len(r.Cells) < width && b.medium == delimited && b.namedFrom(len(r.Cells)):
		if r.Unterminated && b.short.n == 0 {
			return fmt.Errorf("line %d: the file ends after %d of %d cells, so it looks truncated; get a fresh copy, or complete or remove the line",
				r.Line, len(r.Cells), width)
		}
		b.short.add(r.Line)
	}
	b.firstLine, b.lastLine, b.lastIsTotal = cmp.Or(b.firstLine, r.Line), r.Line, isTotal(r)
	if err := b.job.Row(r.Cells); err != nil {
		return fmt.Errorf("%s %d: %w", b.medium, r.Line, err)
	}
	return nil
}

// namedFrom reports whether the columns from i on are more than the trace of
// delimiters that trail the header.
func (b *body) namedFrom(i int) bool {
	return b.header == nil || slices.ContainsFunc(b.header[i:], isFilled)
}

// repeatsHeader spots the seam of files that were joined end to end.
func (b *body) repeatsHeader(r Record) bool {
	return len(b.header) > 1 && slices.EqualFunc(r.Cells, b.header, func(c, name table.Cell) bool {
		return bytes.Equal(bytes.TrimPrefix(c.Text, []byte("\ufeff")), name.Text)
	})
}

func (b *body) finish() {
	b.finishMerges()
	if b.blanks > 0 {
		b.job.Notef("skipped %s", table.Count(b.blanks, "blank row"))
	}
	if b.repeats.n > 0 {
		b.job.Notef("skipped %s repeating the header, first at %s %d", table.Count(b.repeats.n, "row"), b.medium, b.repeats.line)
	}
	if b.short.n > 0 {
		b.job.Notef("found %s with fewer than %d cells, first at line %d; the cells at the end are NULL",
			table.Count(b.short.n, "row"), len(b.variables), b.short.line)
	}
	if b.lastIsTotal {
		b.job.Notef("%s %d looks like a row of totals, and was loaded as data; if it is one, remove it", b.medium, b.lastLine)
	}
	if len(b.footnotes) > 0 {
		b.job.Notef("skipped %s under the table, from %s %d: %s",
			table.Count(len(b.footnotes), "footnote"), b.medium, b.footnotes[0].Line, table.List(b.footnotes[0].first()))
	}
}
