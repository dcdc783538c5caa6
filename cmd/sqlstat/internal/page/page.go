// Package page writes a report as one HTML file that needs neither a network
// nor scripts. All markup is in the templates; the code here only hands them
// text and numbers, which html/template escapes.
package page

import (
	"bufio"
	"context"
	"embed"
	"fmt"
	"html/template"
	"io"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/version"
)

//go:embed templates
var templates embed.FS

var functions = template.FuncMap{
	"amount":      crosstab.Amount,
	"count":       terminal.Count[int],
	"fixed":       crosstab.Fixed,
	"inc":         func(i int) int { return i + 1 },
	"probability": crosstab.Probability,
	"short":       short,
	"thousands":   terminal.Thousands[int],
	"visible":     terminal.Escape,
	"version":     version.String,
}

// A page is all that the templates see.
type page struct {
	*report.Report
	Title     string
	Questions []*source.Variable // with the target first; their numbers start at 1
	Sections  []*section         // one for each group
	Tally     tally
	Overview  overview
	Warnings  []string // the distinct ones, to which pairs refer by number
	Scale     []step
}

// A section is one group's part of the page.
type section struct {
	ID    int
	Label string
	Rows  int
	Tally tally

	HeatMap   heatMap
	First     []entry // the start of the ranking
	Rest      []entry // folded away
	Unlisted  int
	Crosstabs []card

	group *report.Group
}

// The page of a large survey stays light by sharing these among its groups.
const (
	rankedRows = 3000
	tooltips   = 6000
	cards      = 60
)

const (
	firstRows  = 10
	mostGroups = 1000
)

// Crosstabs returns how many pairs of each group the page draws in full.
func Crosstabs(r *report.Report) int { return min(max(cards/len(r.Groups), 2), 6) }

// Write writes the page for r, in which that many pairs must have their tables.
func Write(ctx context.Context, w io.Writer, r *report.Report, title string) error {
	if len(r.Groups) > mostGroups {
		return fmt.Errorf("a page holds at most %s, but %s makes %s; use --format csv, or a column with fewer levels",
			terminal.Count(mostGroups, "group"), r.By.Name, terminal.Thousands(len(r.Groups)))
	}
	t, err := template.New("page.html").Funcs(functions).ParseFS(templates, "templates/*")
	if err != nil {
		return err
	}
	p := &page{Report: r, Title: title, Questions: r.Paired(), Scale: scale}
	for i, group := range p.orderedGroups() {
		if err := ctx.Err(); err != nil {
			return err
		}
		s := &section{ID: i + 1, Label: group.Label, group: r.Groups[group.Index]}
		if err := p.fill(s); err != nil {
			return err
		}
		p.Sections = append(p.Sections, s)
	}
	p.Overview = p.newOverview()
	out := bufio.NewWriter(w)
	if err := t.Execute(out, p); err != nil {
		return err
	}
	return out.Flush()
}

// orderedGroups labels the groups and puts them in codebook order.
func (p *page) orderedGroups() []source.Answer {
	if p.By == nil {
		return []source.Answer{{}}
	}
	var levels []category.Level
	for _, g := range p.Groups {
		if !g.Level.IsMissing() {
			levels = append(levels, g.Level)
		}
	}
	groups := p.By.Answers(levels)
	if len(levels) < len(p.Groups) {
		groups = append(groups, source.Answer{Index: len(levels), Label: "(no answer)"})
	}
	return groups
}

func (p *page) fill(s *section) (err error) {
	g, groups := s.group, len(p.Groups)
	s.Rows = g.Rows
	for i := range g.Pairs {
		s.Tally.add(&g.Pairs[i])
		p.Tally.add(&g.Pairs[i])
	}
	listed := p.Listed(g)
	if p.Top == 0 {
		listed = listed[:min(len(listed), max(rankedRows/groups, firstRows))]
	}
	entries := make([]entry, len(listed))
	for i := range listed {
		entries[i] = p.newEntry(i+1, &listed[i])
	}
	// Folding away just a row or two would hide them for nothing.
	first := len(entries)
	if first > firstRows+firstRows/2 {
		first = firstRows
	}
	s.First, s.Rest, s.Unlisted = entries[:first], entries[first:], len(g.Pairs)-len(entries)
	s.HeatMap = p.newHeatMap(g, tooltips/groups)
	s.Crosstabs, err = p.newCards(s.First, Crosstabs(p.Report))
	return err
}

// An entry is a pair in a ranking.
type entry struct {
	*report.Pair
	Rank     int
	Evidence evidence
	Shade    int
	Note     int // the number of its warning, or 0
}

func (p *page) newEntry(rank int, pair *report.Pair) entry {
	e := entry{Pair: pair, Rank: rank, Evidence: evidenceOf(pair), Shade: shadeOf(pair.V)}
	if warning := pair.Test.Warning; warning != "" {
		if !slices.Contains(p.Warnings, warning) {
			p.Warnings = append(p.Warnings, warning)
		}
		e.Note = 1 + slices.Index(p.Warnings, warning)
	}
	return e
}

// Answered returns the number of rows that have both answers.
func (e entry) Answered() int { return int(e.N) }
