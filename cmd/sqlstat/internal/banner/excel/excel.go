// Package excel writes banner tables as a workbook of three sheets: the contents,
// the tables under one frozen banner, and the method.
package excel

import (
	"cmp"
	"fmt"
	"io"

	"github.com/xuri/excelize/v2"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/banner"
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
	// Refuse at once what could only fail after the long work of filling the sheet.
	if err := workbook.CheckSize(leastRows(b), 1+len(b.Columns)); err != nil {
		return err
	}
	f := &file{File: excelize.NewFile(), title: title, styles: map[style]int{}}
	defer f.Close()
	f.check(f.SetSheetName(f.GetSheetName(0), contentsSheet))
	for _, name := range []string{tablesSheet, methodSheet} {
		_, err := f.NewSheet(name)
		f.check(err)
	}
	starts := writeTables(f, b)
	writeContents(f, b, starts)
	writeMethod(f, b)
	if f.err != nil {
		return f.err
	}
	return workbook.Save(f.File, out, title)
}

func leastRows(b *banner.Book) (rows int) {
	for _, t := range b.Tables {
		rows += len(t.Rows)
	}
	return rows
}

// writeContents links to the row at which each table starts.
func writeContents(f *file, b *banner.Book, starts []int) {
	s := f.sheet(contentsSheet, []float64{9, 18, 78, 9})
	s.paragraph(f.title, titleStyle, 4)
	s.paragraph(fmt.Sprintf("%s: %s", b.Kind(), b.Method()[0].Text), noteStyle, 4)
	s.next()
	s.next()
	for j, name := range []string{"Table", "Name", "Question", "Base"} {
		s.text(j, name, headerStyle.aligned([]string{"left", "left", "left", "right"}[j]))
	}
	header := s.row
	for i, t := range b.Tables {
		s.next()
		s.text(0, fmt.Sprint("Table ", i+1), linkStyle)
		s.link(0, tablesSheet, starts[i])
		name := t.Name
		if t.Text == "" {
			name = "" // it stands as the question
		}
		s.text(1, name, rowStyle)
		s.text(2, t.Title(), rowStyle)
		s.number(3, float64(t.Bases[0].Rows), rowStyle.aligned("right").formatted(countFormat))
	}
	s.next()
	s.text(0, methodSheet, linkStyle)
	s.link(0, methodSheet, 1)
	for j, text := range []string{"", "How the figures were made", ""} {
		s.text(j+1, text, rowStyle)
	}
	s.freeze(0, header)
	s.setUpPage(portrait, s.scaleToFit(portrait, 0, len(s.widths)), fmt.Sprintf("%s!$%d:$%[2]d", contentsSheet, header))
}

func writeMethod(f *file, b *banner.Book) {
	s := f.sheet(methodSheet, []float64{30, 84})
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
		add(h.Name, fmt.Sprintf("%s: %s", b.Letters(h), cmp.Or(h.Text, h.Name)), rowStyle)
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
	s.setUpPage(portrait, s.scaleToFit(portrait, 0, len(s.widths)), "")
}
