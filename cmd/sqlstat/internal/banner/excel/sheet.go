package excel

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"
	"gonum.org/v1/gonum/floats"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/workbook"
)

// A file keeps its first error, as a bufio.Writer does, so that the layout reads straight.
type file struct {
	*excelize.File
	title  string
	styles map[style]int
	err    error
	// merges wait for the end, because excelize searches them all for each cell that it sets.
	merges []merge
}

type merge struct{ sheet, first, last string }

func (f *file) check(err error) { f.err = cmp.Or(f.err, err) }

func (f *file) styleID(s style) int {
	id, known := f.styles[s]
	if !known {
		var err error
		id, err = f.NewStyle(s.definition())
		f.styles[s] = id
		f.check(err)
	}
	return id
}

// A sheet is written row by row. Columns count from 0 and rows, as Excel's, from 1.
//
// It sets the height of each row itself. Excel does not fit a row to merged
// cells, and the page breaks depend on the heights.
type sheet struct {
	*file
	name    string
	widths  []float64 // in digits
	heights []float64 // in points, of the rows so far
	row     int
}

func (f *file) sheet(name string, widths []float64) *sheet {
	s := &sheet{file: f, name: name, widths: widths}
	for from, to := 0, 0; from < len(widths); from = to {
		for to < len(widths) && widths[to] == widths[from] {
			to++
		}
		f.check(f.SetColWidth(name, s.columnName(from), s.columnName(to-1), widths[from]))
	}
	f.check(f.SetSheetView(name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	return s
}

func (s *sheet) columnName(column int) string {
	name, err := excelize.ColumnNumberToName(column + 1)
	s.check(err)
	return name
}

func (s *sheet) cell(column int) string { return fmt.Sprint(s.columnName(column), s.row) }

// next starts a row.
func (s *sheet) next() {
	s.row, s.heights = s.row+1, append(s.heights, 0)
	s.check(workbook.CheckSize(s.row, len(s.widths)))
	s.makeRoom(1, style{})
}

func (s *sheet) makeRoom(lines int, look style) {
	const leading, padding = 1.35, 4
	height := min(float64(lines)*look.points()*leading+padding, excelize.MaxRowHeight)
	if height > s.heights[s.row-1] {
		s.heights[s.row-1] = height
		s.check(s.SetRowHeight(s.name, s.row, height))
	}
}

func (s *sheet) text(column int, text string, look style) { s.merged(column, 1, text, look) }

// paragraph adds a row with a text across its first columns.
func (s *sheet) paragraph(text string, look style, columns int) {
	s.next()
	s.merged(0, columns, text, look)
}

func (s *sheet) merged(column, columns int, text string, look style) {
	text, err := workbook.CellText(text)
	s.check(err)
	first, last := s.cell(column), s.cell(column+columns-1)
	if columns > 1 {
		s.merges = append(s.merges, merge{s.name, first, last})
	}
	s.check(s.SetCellStyle(s.name, first, last, s.styleID(look)))
	if text != "" {
		s.check(s.SetCellStr(s.name, first, text))
		s.makeRoom(linesOf(text, floats.Sum(s.widths[column:column+columns]), look), look)
	}
}

// linesOf estimates how a text wraps. It takes a letter to be nearly as wide as
// the digit that columns are measured in, which leaves slack for capitals.
func linesOf(text string, width float64, look style) (lines int) {
	size := 0.92 * look.points() / fontSize
	if look.bold {
		size *= 1.08
	}
	for line := range strings.Lines(text) {
		lines += len(terminal.Wrap(strings.TrimSpace(line), int(width/size)))
	}
	return lines
}

func (s *sheet) number(column int, x float64, look style) {
	cell := s.cell(column)
	s.check(s.SetCellFloat(s.name, cell, x, -1, 64))
	s.check(s.SetCellStyle(s.name, cell, cell, s.styleID(look)))
}

func (s *sheet) link(column int, toSheet string, toRow int) {
	s.check(s.SetCellHyperLink(s.name, s.cell(column), fmt.Sprintf("%s!A%d", toSheet, toRow), "Location"))
}

func (s *sheet) freeze(columns, rows int) {
	pane := "bottomLeft"
	if columns > 0 {
		pane = "bottomRight"
	}
	s.check(s.SetPanes(s.name, &excelize.Panes{
		Freeze: true, XSplit: columns, YSplit: rows, TopLeftCell: fmt.Sprint(s.columnName(columns), rows+1), ActivePane: pane,
	}))
}
