package excel

import (
	"fmt"
	"math"
	"strings"

	"github.com/xuri/excelize/v2"
	"gonum.org/v1/gonum/floats"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/banner"
)

// Widths, in digits.
const (
	answerWidth       = 34
	narrowest, widest = 8, 16
	questionWidth     = 60  // at the least
	panelWidth        = 150 // of the banner's columns on one page, which print at over half size
)

// A tables is the sheet of that name. Column 0 holds the answers, and the book's
// columns follow. Letters stand in a row below their percentages, which stay numbers.
type tables struct {
	*sheet
	book    *banner.Book
	panels  []banner.Panel
	pages   []stretch    // the columns of each page across, without that of the answers
	divided map[int]bool // the book's columns that start a variable
}

// writeTables returns the row at which each table starts.
func writeTables(f *file, b *banner.Book) (starts []int) {
	s := tables{book: b, panels: b.Panels(questionWidth, panelWidth, columnWidth), divided: map[int]bool{}}
	widths := widthsOf(b)
	s.pages = []stretch{{1, 1 + len(s.panels[0].Columns)}}
	for _, p := range s.panels[1:] {
		s.pages = append(s.pages, stretch{1 + p.Columns[0], len(p.Columns)})
	}
	// An empty column gives a narrow last page the room for its question.
	if last := &s.pages[len(s.pages)-1]; len(s.pages) > 1 && floats.Sum(widths[last.first:]) < questionWidth {
		widths, last.count = append(widths, questionWidth), last.count+1
	}
	s.sheet = f.sheet(tablesSheet, widths)
	if b.IsTopline() {
		s.toplineHeader()
	} else {
		s.bannerHeader()
	}
	header := s.row
	for i, t := range b.Tables {
		if s.err != nil {
			break
		}
		s.next()
		starts = append(starts, s.row+1)
		s.table(i+1, t)
	}
	// Excel would flag each answer that looks like a number.
	s.check(s.AddIgnoredErrors(s.name, "A1:"+s.cell(len(widths)-1), excelize.IgnoredErrorsNumberStoredAsText))
	s.freeze(1, header)
	s.paginate(header, starts)
	return starts
}

func (s tables) table(number int, t *banner.Table) {
	name := fmt.Sprint("Table ", number)
	if t.Text != "" {
		name += " · " + t.Name
	}
	if len(s.pages) == 1 {
		s.paragraph(name, nameStyle, len(s.widths))
	}
	s.acrossPages(name, t.Title(), questionStyle)
	for _, row := range t.Rows {
		s.answer(t, row)
	}
	s.bases(s.book.BaseLabel(), t, func(b banner.Base) (float64, string) { return float64(b.Rows), b.Mark() })
	if s.book.IsSurvey {
		s.bases(banner.EffectiveLabel, t, func(b banner.Base) (float64, string) { return b.Effective, "" })
	}
	s.acrossPages("", strings.Join(s.book.Footnotes(t), " "), noteStyle)
}

// acrossPages adds a row of text. Where the banner takes several pages, each has
// its own copy, and a name goes in the column that they all repeat.
func (s tables) acrossPages(name, text string, look style) {
	if len(s.pages) == 1 {
		s.paragraph(text, look, len(s.widths))
		return
	}
	s.next()
	s.text(0, name, nameStyle)
	for _, columns := range s.pages {
		s.merged(columns.first, columns.count, text, look)
	}
}

// inColumn returns the style for one of the book's columns in a row of that look.
func (s tables) inColumn(j int, look style) style {
	if s.divided[j] {
		look.left = divider
	}
	return look.aligned("center")
}

func (s tables) answer(t *banner.Table, row banner.Row) {
	look := rowStyle
	if row.Net {
		look.bold, look.fill = true, ground
	}
	upper := look
	if row.HasLetters() {
		upper.below = ""
	}
	s.next()
	s.text(0, row.Title(), upper)
	for j, c := range row.Cells {
		cell := s.inColumn(j, upper)
		cell.bold, cell.italic = cell.bold || j == 0, t.Bases[j].Small
		if c.HigherThan != "" {
			cell.fill = highlight
		}
		s.percent(1+j, c.Share, cell)
	}
	if total := row.Cells[0]; s.book.IsTopline() {
		s.percent(2, total.Lower, look.aligned("center"))
		s.percent(3, total.Upper, look.aligned("center"))
		s.number(4, float64(total.Count), look.aligned("center").formatted(countFormat))
	}
	if row.HasLetters() {
		s.letters(row, look)
	}
}

func (s tables) percent(column int, share float64, look style) {
	if math.IsNaN(share) {
		s.text(column, banner.Undefined, look)
		return
	}
	s.number(column, share, look.formatted(percentFormat))
}

func (s tables) letters(row banner.Row, look style) {
	s.next()
	s.text(0, "", look)
	for j, c := range row.Cells {
		cell := s.inColumn(j, look)
		if c.HigherThan != "" {
			cell.size, cell.bold, cell.color, cell.fill, cell.down = 9, true, accent, highlight, "top"
		}
		s.text(1+j, c.HigherThan, cell)
	}
}

// bases keeps a small base a number, and puts its mark in the format.
func (s tables) bases(label string, t *banner.Table, of func(banner.Base) (size float64, mark string)) {
	look := noteStyle
	look.fill = ground
	s.next()
	s.text(0, label, look)
	for j, base := range t.Bases {
		size, mark := of(base)
		if mark != "" {
			mark = `"` + mark + `"`
		}
		s.number(1+j, size, s.inColumn(j, look).formatted(countFormat+mark))
	}
	if s.book.IsTopline() {
		for column := 2; column < len(s.widths); column++ {
			s.text(column, "", look)
		}
	}
}
