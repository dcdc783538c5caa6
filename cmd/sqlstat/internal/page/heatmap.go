package page

import (
	"fmt"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
)

// Sizes in SVG units, which are pixels where the screen is wide enough.
const (
	mapWidth     = 1040
	labelRoom    = 240 // at least, beside the last row
	largestCell  = 46
	smallestCell = 11
	legibleFont  = 8
	figureCell   = 27 // the least that holds a figure
	twoLineCell  = 32 // the least whose label has two lines
)

// A heatMap is a triangle of pairs. Each question's label stands at the end of
// its row, which is the head of its column, so no text is rotated. With a
// target only the first column is left.
type heatMap struct {
	Width, Height int
	LeastWidth    int // a narrower screen scrolls instead of shrinking the map
	Cell, Font    int
	Layers        []*layer
	Labels        []label
	Ticks         []text // question numbers along the edges
	Figures       []text
	Tips          []tip
}

// A layer is all the shapes of one style. As one path each, they keep a hundred
// thousand cells quick to load.
type layer struct {
	Class string
	path  strings.Builder
}

// Path returns the layer's SVG path data.
func (l *layer) Path() string { return l.path.String() }

type text struct {
	X, Y        int
	Text, Class string
}

// A tip is an invisible square with a tooltip.
type tip struct {
	Left, Top int
	entry
}

func (p *page) newHeatMap(ranked []*report.Pair, tips int) heatMap {
	n, columns := len(p.Questions), len(p.Questions)
	m := heatMap{Cell: min(max((mapWidth-labelRoom)/n, smallestCell), largestCell)}
	if p.Target != nil {
		m.Cell, columns = twoLineCell+2, 1
	}
	m.Font = min(max(m.Cell*2/3, 9), max(m.Cell/3, 13))
	// Small maps are read along their labels; the eye needs help in large ones.
	margin := 0
	if m.Cell < twoLineCell {
		margin = 2 * m.Font
	}
	m.Height = n*m.Cell + margin

	for i, q := range p.Questions {
		left, top := margin+min(i, columns)*m.Cell, i*m.Cell
		m.addLabel(q, left, top, max(mapWidth, margin+columns*m.Cell+labelRoom))
		if margin > 0 {
			number := fmt.Sprint(i + 1)
			m.Ticks = append(m.Ticks, text{margin / 2, top + m.Cell/2, number, ""})
			if m.Cell > 2*m.Font || (i+1)%5 == 0 {
				m.Ticks = append(m.Ticks, text{left + m.Cell/2, m.Height - margin/2, number, ""})
			}
		}
	}
	if m.LeastWidth = m.Width * legibleFont / m.Font; p.Target != nil {
		m.LeastWidth = m.Width // only the ends of labels scroll out of sight
	}
	// Later layers lie on top.
	m.layer("ground")
	for shade := range scale {
		m.layer(fmt.Sprint("s", shade))
	}
	for i, pair := range ranked {
		e := p.newEntry(pair)
		left, top := margin+(e.X.Number-1)*m.Cell, (e.Y.Number-1)*m.Cell
		if m.addCell(e, left, top); i < tips {
			m.Tips = append(m.Tips, tip{left, top, e})
		}
	}
	return m
}

// IsLarge reports whether the map cannot be read at the width of the page.
func (m *heatMap) IsLarge() bool { return m.LeastWidth > mapWidth }

func (m *heatMap) addCell(e entry, left, top int) {
	side := m.Cell - 1 - m.Cell/figureCell // the rest is the gap
	shade := fmt.Sprint("s", e.Shade())
	draw := func(class, path string, args ...any) { fmt.Fprintf(&m.layer(class).path, path, args...) }
	square := func(class string, inset int) {
		draw(class, "M%d %dh%[3]dv%[3]dh-%[3]dz", left+inset, top+inset, side-2*inset)
	}
	if e.Evidence == report.Solid {
		if square(shade, 0); m.Cell >= figureCell {
			m.Figures = append(m.Figures, text{left + side/2, top + side/2, short(e.Strength()), shade})
		}
		return
	}
	square("ground", 0)
	switch inset := side / 4; e.Evidence {
	case report.Chance:
		if e.Strength() > 0 {
			square(shade, side*2/5)
		}
	case report.Fragile:
		corner := max(side/3, 4)
		draw("corner", "M%d %dh%[3]dv%[3]dz", left+side-corner, top, corner)
	case report.Overlap:
		draw("equals", "M%d %dh%[3]dm0 %[4]dh-%[3]d", left+inset, top+side*2/5, side-2*inset, max(side/5, 3))
	default:
		draw("slash", "M%d %dl%[3]d -%[3]d", left+inset, top+side-inset, side-2*inset)
	}
}

func (m *heatMap) layer(class string) *layer {
	for _, l := range m.Layers {
		if l.Class == class {
			return l
		}
	}
	l := &layer{Class: class}
	m.Layers = append(m.Layers, l)
	return l
}

// short writes a value from 0 to 1 in three characters.
func short(v float64) string {
	s := crosstab.Fixed(v, 2)
	return strings.TrimPrefix(strings.Replace(s, "1.00", "1.0", 1), "0")
}
