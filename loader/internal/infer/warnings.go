package infer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/store"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// report notes what was guessed, and warns of what may spoil an analysis.
func (p *Plan) report() {
	p.noteColumns("read decimal commas in %s", func(c *column) bool { return c.decimalComma })
	p.noteColumns("read the points in %s as decimal points; if they part thousands, save the numbers without them",
		func(c *column) bool { return c.mayBeGrouped })
	p.noteColumns("kept %s as text: the file gives the numbers there as strings", func(c *column) bool {
		return c.typ == store.Text && c.labels == nil && c.declared.text && c.finite && c.shapes&word == 0
	})
	p.reportMarkers()
	p.warnEach("have levels that differ only in letter case", caseWarning)
	p.warnEach("hold numbers but were kept as text", numberWarning)
}

func (p *Plan) noteColumns(format string, applies func(*column) bool) {
	var names []string
	for _, c := range p.columns {
		if applies(c) {
			names = append(names, c.Name)
		}
	}
	if len(names) > 0 {
		p.notef(format, table.Columns(names))
	}
}

func (p *Plan) reportMarkers() {
	for _, marker := range table.Markers {
		has := func(c *column, null bool) bool {
			for _, m := range c.markers {
				if m.Text == marker && c.labels == nil && c.isNull(m) == null {
					return true
				}
			}
			return false
		}
		p.noteColumns(fmt.Sprintf("read %q as NULL in %%s", marker), func(c *column) bool { return has(c, true) })
		p.noteColumns(fmt.Sprintf("kept %q as an answer in %%s; if it means missing, use --na '%s'", marker, marker),
			func(c *column) bool { return has(c, false) })
	}
}

// warnEach gives the first few columns a line each, and sums up the others.
func (p *Plan) warnEach(summary string, warning func(*column) string) {
	const lines = 10
	var others []string
	n := 0
	for _, c := range p.columns {
		w := warning(c)
		if w == "" {
			continue
		}
		if n++; n <= lines {
			p.notef("column %s %s", table.List(c.Name), w)
		} else {
			others = append(others, c.Name)
		}
	}
	if len(others) > 0 {
		p.notef("more columns %s: %s", summary, table.List(others...))
	}
}

func caseWarning(c *column) string {
	levels := c.textLevels()
	spellings := map[string]int{}
	for _, level := range levels {
		spellings[strings.ToLower(level)]++
	}
	levels = slices.DeleteFunc(levels, func(level string) bool { return spellings[strings.ToLower(level)] < 2 })
	if len(levels) == 0 {
		return ""
	}
	slices.SortStableFunc(levels, func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
	return fmt.Sprintf("has levels that differ only in letter case, kept apart: %s; lower() merges them", table.List(levels...))
}

// dressedNumber matches a number as spreadsheets display it: with a currency,
// a percent sign, grouped thousands, full-width digits, or a minus other than a
// leading hyphen.
var dressedNumber = regexp.MustCompile(`^(?:[-+]?\p{Sc}\s?-?\d[\d.,]*|-?\d[\d.,]*[\s\p{Zs}]?[%\p{Sc}]|` +
	`-?[1-9]\d{0,2}(?:[,.'’\p{Zs}]\d{3})+(?:[.,]\d+)?|[０-９][０-９．，.,]*|−\d[\d.,]*|\(\d[\d.,]*\)|\d[\d.,]*-)$`)

// numberWarning explains why a column that seems to hold numbers is text.
func numberWarning(c *column) string {
	switch {
	case c.typ != store.Text || c.labels != nil || c.declared.text && !c.declared.number:
		return ""
	case c.ambiguous && c.shapes&point != 0:
		return "was kept as text because it mixes decimal points and commas; save its numbers one way"
	case c.ambiguous:
		return fmt.Sprintf("was kept as text because %q need not be a decimal; save its numbers with a decimal point and no thousands separator", c.example)
	case dressedNumber.MatchString(c.firstWord):
		return fmt.Sprintf("was kept as text because %s is not a plain number; save it in plain digits, without units or separators", table.List(c.firstWord))
	case c.words > 0 && c.numbers >= 3*c.words && strings.Trim(c.firstWord, "0123456789") != "" && !c.Numeric:
		return fmt.Sprintf("is mostly numbers but was kept as text because of %s; if that means missing, name it with --na", table.List(c.firstWord))
	}
	return ""
}
