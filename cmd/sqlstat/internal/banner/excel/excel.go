// Package excel writes banner tables as a workbook of three sheets: the contents,
// the tables under one frozen banner, and the method.
package excel

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/banner"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/workbook"
	"github.com/sqlstat/sqlstat/internal/version"
)

const (
	contentsSheet = "Contents"
	tablesSheet   = "Tables"
	methodSheet   = "Method"
)

// Write writes the workbook for b.
func Write(out io.Writer, b *banner.Book, title string) error {
	if err := checkSize(b); err != nil {
		return err
	}
	f := &file{File: excelize.NewFile(), title: title, styles: map[style]int{}}
	defer f.Close()
	f.check(f.SetDefaultFont(font))
	f.check(f.SetSheetName(f.GetSheetName(0), contentsSheet))
	for _, name := range []string{tablesSheet, methodSheet} {
		_, err := f.NewSheet(name)
		f.check(err)
	}
	starts := writeTables(f, b)
	writeContents(f, b, starts)
	writeMethod(f, b)
	for _, m := range f.merges {
		f.check(f.MergeCell(m.sheet, m.first, m.last))
	}
	if f.err != nil {
		return f.err
	}
	return workbook.Save(f.File, out, title)
}

// checkSize refuses at once what would fail only after the long work of filling the sheets.
func checkSize(b *banner.Book) error {
	const (
		mostTables = 65_000 // a sheet holds a few more links than this
		frameRows  = 4      // around each table, at the least
	)
	if len(b.Tables) > mostTables {
		return fmt.Errorf("an Excel sheet can link to %s, and there are %s; choose fewer with --columns, or write a .csv file instead",
			terminal.Count(mostTables, "table"), terminal.Thousands(len(b.Tables)))
	}
	rows := 0
	for _, t := range b.Tables {
		rows += frameRows + len(t.Rows)
		for _, row := range t.Rows {
			if row.HasLetters() {
				rows++
			}
		}
	}
	return workbook.CheckSize(rows, 1+len(b.Columns))
}

// writeContents links to the row at which each table starts.
func writeContents(f *file, b *banner.Book, starts []int) {
	widths, headings := []float64{10, 14, 64, 8}, []string{"Table", "Name", "Question", "Base"}
	named := slices.ContainsFunc(b.Tables, func(t *banner.Table) bool { return t.Text != "" })
	if !named { // each name stands as the question
		widths, headings = []float64{10, 78, 8}, slices.Delete(headings, 1, 2)
	}
	s, last := f.sheet(contentsSheet, widths), len(widths)-1
	s.paragraph(f.title, titleStyle, len(widths))
	s.paragraph(fmt.Sprintf("%s: %s", b.Kind(), b.Method()[0].Text), noteStyle, len(widths))
	s.next()
	s.next()
	for j, heading := range headings[:last] {
		s.text(j, heading, headerStyle.aligned("left"))
	}
	s.text(last, headings[last], headerStyle.aligned("right"))
	header := s.row
	entry := func(link, name, question string) {
		s.next()
		s.text(0, link, linkStyle)
		if s.text(last-1, question, rowStyle); named {
			s.text(1, name, rowStyle)
		}
	}
	for i, start := range starts {
		t := b.Tables[i]
		entry(fmt.Sprint("Table ", i+1), t.Name, t.Title())
		s.link(0, tablesSheet, start)
		s.number(last, float64(t.Bases[0].Rows), rowStyle.aligned("right").formatted(countFormat))
	}
	entry(methodSheet, "", "How the figures were made")
	s.link(0, methodSheet, 1)
	s.text(last, "", rowStyle)
	s.freeze(0, header)
	s.fitToPage(portrait)
	s.framePages(fmt.Sprintf("%s!$%d:$%[2]d", contentsSheet, header))
}

func writeMethod(f *file, b *banner.Book) {
	s := f.sheet(methodSheet, []float64{30, 66})
	s.paragraph(methodSheet, titleStyle, 2)
	add := func(name, text string, nameStyle style) {
		s.next()
		s.text(0, name, nameStyle)
		s.text(1, text, rowStyle)
	}
	for _, note := range b.Method() {
		add(note.Title, note.Text, rowStyle.strong())
	}
	if !b.IsTopline() {
		s.next()
		s.paragraph("Banner", questionStyle, 2)
	}
	for _, h := range b.Banner {
		add(h.Name, strings.TrimSpace("Columns "+b.Letters(h)+". "+h.Text), rowStyle)
	}
	if len(b.LeftOut) > 0 {
		s.next()
		s.paragraph("Columns left out", questionStyle, 2)
	}
	for _, o := range b.LeftOut {
		add(o.Name, "It "+o.Reason+".", rowStyle)
	}
	s.next()
	s.paragraph("Made with sqlstat "+version.String(), noteStyle, 2)
	s.fitToPage(portrait)
	s.framePages("")
}
