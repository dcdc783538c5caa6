package excel

import (
	"fmt"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/banner"
)

// This file lays out the columns of the tables, and the rows that head every page.

func columnWidth(c banner.Column) int { return min(max(c.LeastWidth()+1, narrowest), widest) }

func widthsOf(b *banner.Book) []float64 {
	if b.IsTopline() {
		return []float64{answerWidth + 14, 10, 10, 10, 12}
	}
	widths := []float64{answerWidth}
	for _, c := range b.Columns {
		widths = append(widths, float64(columnWidth(c)))
	}
	return widths
}

func (s tables) toplineHeader() {
	s.next()
	level := s.book.Confidence()
	for j, name := range []string{"", "Total", "Lower " + level + " bound", "Upper " + level + " bound", s.book.CountLabel()} {
		s.text(j, name, headerStyle)
	}
}

func (s tables) bannerHeader() {
	s.next()
	s.merged(0, 2, "", headerStyle)
	variable := headerStyle
	variable.left, variable.below = white, white
	for _, p := range s.panels {
		for _, h := range p.Headings {
			s.divided[h.First] = true
			s.merged(1+h.First, h.Count, h.Name, variable)
		}
	}
	for _, text := range []func(banner.Column) string{
		func(c banner.Column) string { return c.Label },
		func(c banner.Column) string { return c.Letter },
	} {
		s.next()
		s.text(0, "", headerStyle)
		for j, c := range s.book.Columns {
			look := headerStyle
			if s.divided[j] {
				look.left = white
			}
			s.text(1+j, text(c), look)
		}
	}
}

func (s tables) paginate(header int, starts []int) {
	p := landscape
	if s.book.IsTopline() || len(s.book.Columns) <= 8 {
		p = portrait
	}
	var scale float64
	if len(s.pages) == 1 {
		scale = s.fitToPage(p)
	} else {
		scale = s.spreadOverPages(p, s.pages)
	}
	s.breakPages(p.height/scale, header, starts)
	s.framePages(fmt.Sprintf("%s!$A:$A,%[1]s!$1:$%d", tablesSheet, header))
}
