package page

import (
	"unicode"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// A label names a question on the heat map.
type label struct {
	Of           *question
	Number, Name text
	Wording      text // Y is 0 if it follows the name on one line
}

// addLabel puts a label in the cell at left and top and beside it, cutting it
// short where it would pass right.
func (m *heatMap) addLabel(q *question, left, top, right int) {
	const space = 6
	middle, x := top+m.Cell/2, left+max(m.Cell, 2*m.Font)
	l := label{Of: q, Number: text{X: (left + x) / 2, Y: middle, Text: terminal.Thousands(q.Number)}}
	name, nameWidth := m.shorten(q.Title, right-x, boldWidth)
	l.Name = text{X: x, Y: middle, Text: name}
	end := x + nameWidth
	switch {
	case q.Brief == "":
	case m.Cell >= twoLineCell:
		wording, width := m.shorten(q.Brief, right-x, 1)
		l.Name.Y, l.Wording = middle-m.Font*4/7, text{X: x, Y: middle + m.Font*4/7, Text: wording}
		end = max(end, x+width)
	case right-end > 8*m.Font:
		wording, width := m.shorten(q.Brief, right-end-space, 1)
		l.Wording.Text = wording
		end += space + width
	}
	m.Width = max(m.Width, end)
	m.Labels = append(m.Labels, l)
}

const boldWidth = 1.12

// shorten cuts s to fit in room, and returns its width. SVG cannot wrap or
// measure text, so the widths are those of a broad sans-serif font.
func (m *heatMap) shorten(s string, room int, stretch float64) (string, int) {
	s = terminal.Escape(s)
	em := float64(m.Font) * stretch
	width := 0.0
	for i, r := range s {
		next := width + em*ems(r)
		if next+em > float64(room) {
			return s[:i] + "…", int(width + em)
		}
		width = next
	}
	return s, int(width + em)
}

func ems(r rune) float64 {
	switch {
	case r == ' ', r == 'i', r == 'l', r == 'j', r == '.', r == ',':
		return 0.32
	case r == 'm', r == 'w', r == 'M', r == 'W', r == '%', r == '@':
		return 0.95
	case unicode.IsUpper(r):
		return 0.74
	case r > unicode.MaxLatin1:
		return [...]float64{0, 0.66, 1.1}[min(terminal.Width(string(r)), 2)]
	}
	return 0.6
}
