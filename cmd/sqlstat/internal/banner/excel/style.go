package excel

import (
	"cmp"

	"github.com/xuri/excelize/v2"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/workbook"
)

// The colours of the web page.
const (
	ink       = "16222E"
	soft      = "566573"
	line      = "DDE3E8"
	divider   = "B6C0C9"
	ground    = "F3F5F7"
	accent    = "1F5591"
	highlight = "E1ECF7"
	white     = "FFFFFF"
)

const (
	percentFormat = "0.0%"
	countFormat   = "#,##0"
	font          = "Arial" // which every system has, or one of the same widths
	fontSize      = 10
)

// A style is the look of a cell. Unlike excelize's, it can be a map's key.
type style struct {
	size                     float64 // 0 for fontSize
	bold, italic, underlined bool
	color, fill              string
	across, down             string // the alignment
	left, below              string // the colours of the borders
	format                   string // empty for text
}

var (
	titleStyle    = style{size: 16, bold: true}
	questionStyle = style{size: 11, bold: true}
	nameStyle     = style{size: 9, bold: true, color: accent}
	noteStyle     = style{size: 9, color: soft}
	headerStyle   = style{bold: true, color: white, fill: accent, across: "center", down: "bottom"}
	rowStyle      = style{below: line}
	linkStyle     = style{below: line, color: accent, underlined: true}
)

func (s style) aligned(across string) style {
	s.across = across
	return s
}

func (s style) formatted(format string) style {
	s.format = format
	return s
}

func (s style) strong() style {
	s.bold = true
	return s
}

func (s style) points() float64 { return cmp.Or(s.size, fontSize) }

func (s style) definition() *excelize.Style {
	d := &excelize.Style{
		Font:      &excelize.Font{Family: font, Size: s.points(), Bold: s.bold, Italic: s.italic, Color: cmp.Or(s.color, ink)},
		Alignment: &excelize.Alignment{Horizontal: cmp.Or(s.across, "left"), Vertical: cmp.Or(s.down, "center"), WrapText: s.format == ""},
		NumFmt:    workbook.TextFormat,
	}
	if s.format != "" {
		d.NumFmt, d.CustomNumFmt = 0, &s.format
	}
	if s.underlined {
		d.Font.Underline = "single"
	}
	if s.fill != "" {
		d.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{s.fill}}
	}
	for _, border := range []excelize.Border{{Type: "left", Color: s.left, Style: 1}, {Type: "bottom", Color: s.below, Style: 1}} {
		if border.Color != "" {
			d.Border = append(d.Border, border)
		}
	}
	return d
}
