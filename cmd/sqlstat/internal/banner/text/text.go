// Package text lays out banner tables in the formats that any result has: a
// table a question for people, and a row a cell for programs.
package text

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/banner"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// Print writes b in a format.
func Print(out io.Writer, f format.Format, b *banner.Book) error {
	if !f.IsForPeople() {
		// Tables get opened in spreadsheets, so their text is always guarded.
		return f.Print(out, format.Fit{}, func(w result.Writer) error { return writeCells(f.Guard(w), b) })
	}
	for i, t := range b.Tables {
		if err := printTable(out, f, b, t); err != nil {
			return err
		}
		if f == format.Table && i < len(b.Tables)-1 {
			fmt.Fprintln(out)
		}
	}
	key := []string{"Design: " + b.Design + "."}
	if b.Subgroup != "" {
		key = append(key, "Subgroup: "+b.Subgroup+".")
	}
	if !b.IsTopline() {
		key = append(key, b.LetterKey())
	}
	return f.Paragraph(out, key...)
}

var cellColumns = strings.Fields("question answer banner column letter base count share se lower upper higher_than")

func writeCells(w result.Writer, b *banner.Book) error {
	if err := w.Begin(cellColumns); err != nil {
		return err
	}
	number, text := result.FloatOrNull, result.TextOrNull
	for _, t := range b.Tables {
		for _, row := range t.Rows {
			for j, c := range row.Cells {
				column := b.Columns[j]
				err := w.Row([]result.Value{
					result.Text(t.Name), result.Text(row.Label), text(column.Banner), result.Text(column.Label), text(column.Letter),
					result.Int(t.Bases[j].Rows), result.Int(c.Count), number(c.Share), number(c.SE), number(c.Lower), number(c.Upper), text(c.HigherThan),
				})
				if err != nil {
					return err
				}
			}
		}
	}
	return w.End()
}

func printTable(out io.Writer, f format.Format, b *banner.Book, t *banner.Table) error {
	title := t.Name
	if t.Text != "" {
		title += ": " + t.Text
	}
	if err := f.Heading(out, title); err != nil {
		return err
	}
	labels, columns := stub(b, t), toplineColumns(b, t)
	if !b.IsTopline() {
		columns = bannerColumns(b, t)
	}
	header, rows := []string{"Answer"}, make([][]result.Value, len(labels))
	for i, label := range labels {
		rows[i] = []result.Value{result.Text(label)}
	}
	for _, c := range columns {
		header = append(header, c.heading)
		for i, text := range c.aligned(len(rows)) {
			rows[i] = append(rows[i], result.Exact(text))
		}
	}
	err := f.Print(out, format.Fit{AllRows: true, Stub: 1}, func(w result.Writer) error { return result.Write(w, header, rows) })
	return cmp.Or(err, f.Paragraph(out, b.Footnotes(t)...))
}

// stub returns the labels of the rows, those of the bases last.
func stub(b *banner.Book, t *banner.Table) (labels []string) {
	for _, row := range t.Rows {
		labels = append(labels, row.Title())
	}
	if labels = append(labels, b.BaseLabel()); b.IsSurvey {
		labels = append(labels, banner.EffectiveLabel)
	}
	return labels
}

// A column is figures, each with the marks that follow it.
type column struct {
	heading        string
	figures, marks []string
}

func (c *column) add(figure, mark string) {
	c.figures, c.marks = append(c.figures, figure), append(c.marks, mark)
}

func (c *column) addBases(b *banner.Book, base banner.Base) {
	if c.add(terminal.Thousands(base.Rows), base.Mark()); b.IsSurvey {
		c.add(terminal.Thousands(int64(math.Round(base.Effective))), "")
	}
}

// aligned pads the marks, so that the figures line up, and the column to its length.
func (c *column) aligned(rows int) []string {
	width := len(slices.MaxFunc(c.marks, func(a, b string) int { return len(a) - len(b) }))
	texts := make([]string, rows)
	for i, figure := range c.figures {
		texts[i] = fmt.Sprintf("%s%-*s", figure, width, c.marks[i])
	}
	return texts
}

func toplineColumns(b *banner.Book, t *banner.Table) []column {
	percent, interval, count := column{heading: "Total"}, column{heading: b.IntervalLabel()}, column{heading: b.CountLabel()}
	for _, row := range t.Rows {
		percent.add(banner.Percent(row.Cells[0].Share), "")
		interval.add(row.Cells[0].Interval(), "")
		count.add(terminal.Thousands(row.Cells[0].Count), "")
	}
	percent.addBases(b, t.Bases[0])
	return []column{percent, interval, count}
}

func bannerColumns(b *banner.Book, t *banner.Table) []column {
	const longestName = 16
	columns := make([]column, len(b.Columns))
	for j, of := range b.Columns {
		c := &columns[j]
		if c.heading = of.Label; j > 0 {
			c.heading = fmt.Sprintf("%s: %s (%s)", terminal.Truncate(of.Banner, longestName), of.Label, of.Letter)
		}
		for _, row := range t.Rows {
			c.add(banner.Percent(row.Cells[j].Share), strings.TrimRight(" "+row.Cells[j].HigherThan, " "))
		}
		c.addBases(b, t.Bases[j])
	}
	return columns
}
