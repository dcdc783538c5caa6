package excel

import (
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"
	"gonum.org/v1/gonum/floats"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// A paper is the room inside the margins, in points, that both A4 and Letter have.
type paper struct {
	orientation   string
	width, height float64
}

var (
	portrait  = paper{"portrait", 520, 690}
	landscape = paper{"landscape", 715, 495}
)

const (
	// A column's unit is a digit of the default font. On different systems that is from this to that many points.
	narrowDigit, wideDigit = 6, 6.6

	mostBreaks = 1026 // Excel's limit in each direction
)

// fitToPage prints the sheet one page wide. It returns the largest scale that may take.
func (s *sheet) fitToPage(p paper) float64 {
	s.check(s.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	s.check(s.SetPageLayout(s.name, &excelize.PageLayoutOptions{Orientation: &p.orientation, FitToWidth: new(1), FitToHeight: new(0)}))
	return min(p.width/(floats.Sum(s.widths)*narrowDigit), 1)
}

// spreadOverPages prints each stretch of columns on pages of its own, after the
// first column. It sets the scale itself, which it returns: when Excel fits a
// sheet to some pages, it chooses where they break.
func (s *sheet) spreadOverPages(p paper, stretches []stretch) float64 {
	scale := 1.0
	for k, columns := range stretches {
		width := s.widths[0] + floats.Sum(s.widths[columns.first:][:columns.count])
		if scale = min(scale, p.width/(width*wideDigit)); k > 0 && k <= mostBreaks {
			s.check(s.InsertPageBreak(s.name, s.columnName(columns.first)+"1"))
		}
	}
	s.check(s.SetPageLayout(s.name, &excelize.PageLayoutOptions{Orientation: &p.orientation, AdjustTo: new(uint(100 * scale))}))
	return scale
}

// A stretch is some neighbouring columns.
type stretch struct{ first, count int }

// framePages sets the margins and the footer, and a reference to the rows and columns that each page repeats.
func (s *sheet) framePages(repeated string) {
	s.check(s.SetPageMargins(s.name, &excelize.PageLayoutMarginsOptions{
		Left: new(0.5), Right: new(0.5), Top: new(0.5), Bottom: new(0.7), Header: new(0.3), Footer: new(0.35),
	}))
	// In a footer, & starts a command. The one for the font keeps a title's digits out of the size.
	title := strings.ReplaceAll(terminal.Truncate(terminal.Escape(s.title), 60), "&", "&&")
	const small = `&9&"` + font + `,Regular"`
	s.check(s.SetHeaderFooter(s.name, &excelize.HeaderFooterOptions{OddFooter: "&L" + small + title + "&R" + small + "Page &P of &N"}))
	if repeated != "" {
		s.check(s.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: repeated, Scope: s.name}))
	}
}

// breakPages starts a page before each table that would not fit on the one
// before. The first header rows are on every page.
func (s *sheet) breakPages(room float64, header int, starts []int) {
	room -= floats.Sum(s.heights[:header])
	used, breaks := 0.0, 0
	for i, start := range starts {
		end := s.row + 1
		if i+1 < len(starts) {
			end = starts[i+1]
		}
		height := floats.Sum(s.heights[start-1 : end-1])
		if used > 0 && used+height > room && breaks < mostBreaks {
			s.check(s.InsertPageBreak(s.name, fmt.Sprint("A", start)))
			used, breaks = 0, breaks+1
		}
		used += height
	}
}
