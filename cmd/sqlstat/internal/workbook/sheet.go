package workbook

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

const (
	heldRows          = 200 // set the widths, which the file lists before any row
	narrowest, widest = 8, 60
	excelDigits       = 15
)

// A sheet streams one result.
type sheet struct {
	book   *Results
	name   string
	stream *excelize.StreamWriter // nil until Begin has succeeded

	headerStyle, textStyle int
	held                   [][]result.Value // the header and the first rows; nil once they are written
	written                int
}

func (s *sheet) Begin(columns []string) error {
	if err := CheckSize(1, len(columns)); err != nil {
		return err
	}
	header := make([]result.Value, len(columns))
	for i, name := range columns {
		header[i] = result.Text(name)
	}
	s.held = [][]result.Value{header}
	var errs [3]error
	s.textStyle, errs[0] = s.book.file.NewStyle(&excelize.Style{NumFmt: TextFormat})
	s.headerStyle, errs[1] = s.book.file.NewStyle(&excelize.Style{
		NumFmt: TextFormat, Font: &excelize.Font{Bold: true, Family: "Calibri", Size: 11},
		Border: []excelize.Border{{Type: "bottom", Color: "000000", Style: 1}},
	})
	s.stream, errs[2] = s.book.newSheet(s.name)
	return cmp.Or(errs[:]...)
}

func (s *sheet) Row(values []result.Value) error {
	if s.held == nil {
		return s.write(values, s.textStyle)
	}
	if s.held = append(s.held, slices.Clone(values)); len(s.held) < heldRows {
		return nil
	}
	return s.release()
}

func (s *sheet) End() error {
	if err := s.release(); err != nil {
		return err
	}
	stream := s.stream
	s.stream = nil // it is complete, whatever fails later
	return stream.Flush()
}

// release lays out the sheet and writes the held rows, unless it has done so before.
func (s *sheet) release() error {
	held := s.held
	if s.held = nil; held == nil {
		return nil
	}
	err := s.stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
	// Each call costs as much as all before it, so a very wide result keeps the default.
	for i := range min(len(held[0]), 1000) {
		width := narrowest
		for _, row := range held {
			width = max(width, terminal.Width(row[i].Rounded())+3)
		}
		err = cmp.Or(err, s.stream.SetColWidth(i+1, i+1, float64(min(width, widest))))
	}
	style := s.headerStyle
	for _, row := range held {
		err, style = cmp.Or(err, s.write(row, style)), s.textStyle
	}
	return err
}

func (s *sheet) write(values []result.Value, textStyle int) error {
	s.written++
	if err := CheckSize(s.written, len(values)); err != nil {
		return err
	}
	cells := make([]any, len(values))
	for i, v := range values {
		if v.Kind == result.KindNull {
			continue
		}
		if number, ok := asNumber(v); ok {
			cells[i] = number
		} else if v == result.Bool(true) || v == result.Bool(false) {
			cells[i] = v == result.Bool(true)
		} else if text, err := CellText(v.String()); err == nil {
			cells[i] = excelize.Cell{StyleID: textStyle, Value: text}
		} else {
			return err
		}
	}
	return s.stream.SetRow("A"+strconv.Itoa(s.written), cells)
}

// asNumber reports false for a value that Excel would change: NaN, an infinity,
// or an exact number with more digits than Excel keeps, such as a long identifier.
func asNumber(v result.Value) (float64, bool) {
	switch v.Kind {
	case result.KindFloat:
		return v.Float, !math.IsNaN(v.Float) && !math.IsInf(v.Float, 0)
	case result.KindExact:
		f, err := strconv.ParseFloat(v.String(), 64)
		digits := strings.Trim(strings.Replace(v.String(), ".", "", 1), "-0")
		return f, err == nil && len(digits) <= excelDigits
	}
	return 0, false
}
