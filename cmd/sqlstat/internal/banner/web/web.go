// Package web writes banner tables as one HTML file in the style of the report,
// which needs neither a network nor scripts.
package web

import (
	"bufio"
	"embed"
	"html/template"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/banner"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/page"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/version"
)

//go:embed tables.html tables.css
var templates embed.FS

var functions = template.FuncMap{
	"count":     terminal.Count[int],
	"fraction":  func(share float64) string { return strconv.FormatFloat(share, 'f', 3, 64) },
	"inc":       func(i int) int { return i + 1 },
	"percent":   banner.Percent,
	"round":     func(x float64) int64 { return int64(math.Round(x)) },
	"thousands": terminal.Thousands[int64],
	"version":   version.String,
	"visible":   func(s string) string { return terminal.EscapeExcept(s, "\n\r\t") },
}

// A view is all that the template sees.
type view struct {
	*banner.Book
	Title  string
	Panels []banner.Panel
}

// The pixels that the columns of a panel may take, on the screen and on paper,
// and the most that they take on a page of the report's width.
const panelWidth, narrowPanel = 900, 680

// columnWidth returns the pixels that a column of the banner needs.
func columnWidth(c banner.Column) int { return min(max(7*c.LeastWidth()+12, 62), 136) }

// Write writes the page for b.
func Write(w io.Writer, b *banner.Book, title string) error {
	t, err := page.Style()
	if err != nil {
		return err
	}
	if t, err = t.Funcs(functions).ParseFS(templates, "*"); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	if err := t.ExecuteTemplate(out, "tables.html", view{b, title, b.Panels(0, panelWidth, columnWidth)}); err != nil {
		return err
	}
	return out.Flush()
}

// StartsHeading reports whether a column is the first of its variable in a panel.
func (view) StartsHeading(p banner.Panel, column int) bool {
	return slices.ContainsFunc(p.Headings, func(h banner.Heading) bool { return h.First == column })
}

// Width returns the pixels of a panel's columns together.
func (v view) Width(p banner.Panel) (width int) {
	for _, j := range p.Columns {
		width += v.ColumnWidth(j)
	}
	return width
}

// ColumnWidth gives the columns of a short banner some air.
func (v view) ColumnWidth(column int) int {
	return max(columnWidth(v.Columns[column]), min(narrowPanel/len(v.Columns), 110))
}

// IsWide reports whether the page must be wider than the report's.
func (v view) IsWide() bool {
	return slices.ContainsFunc(v.Panels, func(p banner.Panel) bool { return v.Width(p) > narrowPanel })
}

// EffectiveLabel names the row of effective bases.
func (view) EffectiveLabel() string { return banner.EffectiveLabel }
