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
	digitPoints = 6.2  // the width of a column's unit, which varies a little with the system's fonts
	mostBreaks  = 1026 // Excel's limit in each direction
)

// scaleToFit returns the scale at which the columns from first to end fill a page, or 1.
// Excel's own fit to a page would ignore the page breaks.
func (s *sheet) scaleToFit(p paper, first, end int) float64 {
	width := floats.Sum(s.widths[first:end])
	if first > 0 {
		width += s.widths[0] // which each page repeats
	}
	return min(p.width/(width*digitPoints), 1)
}

// setUpPage takes the rows and columns to repeat on each page as a reference.
func (s *sheet) setUpPage(p paper, scale float64, repeated string) {
	s.check(s.SetPageLayout(s.name, &excelize.PageLayoutOptions{Orientation: &p.orientation, AdjustTo: new(uint(100 * scale))}))
	s.check(s.SetPageMargins(s.name, &excelize.PageLayoutMarginsOptions{
		Left: new(0.5), Right: new(0.5), Top: new(0.5), Bottom: new(0.7), Header: new(0.3), Footer: new(0.35),
	}))
	// In a footer, & starts a command. The one for the font keeps a title's digits out of the size.
	title := strings.ReplaceAll(terminal.Truncate(terminal.Escape(s.title), 60), "&", "&&")
	const font = `&9&"Arial,Regular"`
	s.check(s.SetHeaderFooter(s.name, &excelize.HeaderFooterOptions{OddFooter: "&L" + font + title + "&R" + font + "Page &P of &N"}))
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
