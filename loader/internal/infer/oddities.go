package infer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/store"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// The warnings here quote cells that differ from column to column, so they take
// a line for each.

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
			p.opts.Notef("column %s %s", table.List(c.Name), w)
		} else {
			others = append(others, c.Name)
		}
	}
	if len(others) > 0 {
		p.opts.Notef("more columns %s: %s", summary, table.List(others...))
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

// grouped matches the dressed numbers that --decimal reads.
var grouped = regexp.MustCompile(`^-?[1-9]\d{0,2}(?:[,.]\d{3})+(?:[.,]\d+)?$`)

// numberWarning explains why a column that seems to hold numbers is text.
func numberWarning(c *column) string {
	switch {
	case c.typ != store.Text || c.labels != nil || c.verbatim || c.declared.text && !c.declared.number:
		return ""
	case c.misfit == c.firstWord && c.misfit != "": // see reportNumbers
		return ""
	case c.ambiguous && c.shapes&point != 0:
		return "was kept as text because it mixes decimal points and commas; save its numbers one way"
	case c.mark == "" && grouped.MatchString(c.firstWord):
		return fmt.Sprintf("was kept as text because %s is not a plain number; --decimal . or --decimal , reads thousands separators", table.List(c.firstWord))
	case dressedNumber.MatchString(c.firstWord):
		return fmt.Sprintf("was kept as text because %s is not a plain number; save it in plain digits, without units or separators", table.List(c.firstWord))
	case c.words > 0 && c.numbers >= 3*c.words && strings.Trim(c.firstWord, "0123456789") != "" && !c.Numeric:
		return fmt.Sprintf("is mostly numbers but was kept as text because of %s; if that means missing, name it with --na", table.List(c.firstWord))
	}
	return ""
}
