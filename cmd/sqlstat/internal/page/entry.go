package page

import (
	"cmp"
	"math"
	"regexp"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
)

// A link is two questions as the page words them.
type link struct{ X, Y *question }

func (p *page) newLink(l *report.Link) link { return link{p.questions[l.X], p.questions[l.Y]} }

// An entry is a pair as the page shows it.
type entry struct {
	*report.Pair
	link
	Rank      int
	IsGrouped bool
	Note      int // the number of its warning, or 0
}

func (p *page) newEntry(pair *report.Pair) entry {
	return entry{Pair: pair, link: p.newLink(pair.Link), IsGrouped: p.By != nil}
}

// newNotedEntry is [page.newEntry] with a footnote for the pair's warning, which it adds to the page's
// list. A solid pair has the warning of its core.
func (p *page) newNotedEntry(pair *report.Pair) entry {
	e, warning := p.newEntry(pair), pair.Test.Warning
	if pair.Evidence == report.Solid {
		warning = pair.Core.Warning
	}
	if warning = withoutFigures(warning); warning != "" {
		if !slices.Contains(p.Warnings, warning) {
			p.Warnings = append(p.Warnings, warning)
		}
		e.Note = 1 + slices.Index(p.Warnings, warning)
	}
	return e
}

var smallestCount = regexp.MustCompile(` \(the smallest is [\d.]+\)`)

// withoutFigures lets the pairs that have the same weakness share one note.
func withoutFigures(warning string) string { return smallestCount.ReplaceAllString(warning, "") }

// Answered returns the number of rows that have both answers.
func (e entry) Answered() int { return int(e.N) }

// Strength returns V* of the core, or NaN.
func (e entry) Strength() float64 { return e.Core.Strength }

// Shade returns the step of the colour scale.
func (e entry) Shade() int { return shadeOf(e.Strength()) }

// Class returns the CSS class of the evidence.
func (e entry) Class() string { return cmp.Or(string(e.Evidence), "undefined") }

// Verdict words the evidence, or the lack of it.
func (e entry) Verdict() string {
	switch {
	case e.Evidence == report.Chance:
		return "could be chance"
	case e.Evidence != "":
		return string(e.Evidence)
	case e.N == 0:
		return "nobody answered both"
	case math.IsNaN(e.V):
		return "answers do not vary"
	}
	return "cannot be tested"
}
