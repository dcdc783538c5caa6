package banner

import (
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// A Panel is as much of the banner as fits across a page.
type Panel struct {
	Headings []Heading // or parts of them
	Columns  []int     // of those headings
}

// Panels divides the banner into panels as wide as room at most. A variable stays
// in one panel, since its letters refer to each other, unless it is too wide or
// would leave the panel before it narrower than least.
func (b *Book) Panels(least, room int, width func(Column) int) []Panel {
	panels, left := []Panel{{}}, room
	for _, h := range b.Banner {
		need := 0
		for _, c := range b.Columns[h.First:][:h.Count] {
			need += width(c)
		}
		if need > left && room-left > least {
			panels, left = append(panels, Panel{}), room
		}
		for j := h.First; j < h.First+h.Count; j++ {
			if width(b.Columns[j]) > left && left < room {
				panels, left = append(panels, Panel{}), room
			}
			p := &panels[len(panels)-1]
			if j == h.First || len(p.Headings) == 0 {
				p.Headings = append(p.Headings, Heading{Name: h.Name, Text: h.Text, First: j})
			}
			p.Headings[len(p.Headings)-1].Count++
			p.Columns, left = append(p.Columns, j), left-width(b.Columns[j])
		}
	}
	return panels
}

// LeastWidth returns the characters that c needs across, for its label to take
// a few lines and to break only between words.
func (c Column) LeastWidth() int {
	const lines = 4
	width := terminal.Width(c.Label) / lines
	for word := range strings.FieldsSeq(c.Label) {
		width = max(width, terminal.Width(word))
	}
	return width
}
