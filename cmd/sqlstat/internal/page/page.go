// Package page writes a report as one HTML file that needs neither a network nor scripts. All
// markup is in the templates; the code here only hands them text and numbers, which html/template
// escapes.
//
// [Room] says how many findings fit, the report's Summarize picks them, and [Write] lays them out
// without counting anything. The page opens with the headlines (headline.go), each with its groups
// side by side (comparison.go). Then comes a section for each group (section.go), with cross-tabs
// (card.go), a ranking (entry.go) and a heat map (heatmap.go).
package page

import (
	"bufio"
	"embed"
	"fmt"
	"html/template"
	"io"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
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
	report.Listing
	Title       string
	Questions   []*question // with the target first
	Sections    []*section  // one for each group, in the codebook's order
	Tally       report.Tally
	Headlines   []headline
	Differences []comparison
	Overlaps    []link
	Warnings    []string // the distinct ones, to which pairs refer by number
	Scale       []step

	questions map[*report.Question]*question
}

// The page of a large survey stays light by sharing these among its groups.
const (
	rankedRows = 3000
	tooltips   = 6000
	cards      = 60
)

const (
	headlines    = 8
	mostGroups   = 1000
	mostOverlaps = 300
)

// Room returns how many headlines the page of r has room for, and how many
// stories in each group.
func Room(r *report.Report) (inAll, perGroup int, err error) {
	switch groups := len(r.Groups); {
	case groups > mostGroups:
		return 0, 0, fmt.Errorf("a page holds at most %s, but %s makes %s; use --format csv, or a column with fewer levels",
			terminal.Count(mostGroups, "group"), r.By.Name, terminal.Thousands(groups))
	case r.By != nil:
		return headlines, min(max(cards/groups, 2), 6), nil
	}
	return headlines, headlines, nil
}

// Write writes the page for r and its summary.
func Write(w io.Writer, r *report.Report, summary *report.Summary, l report.Listing, title string) error {
	t, err := template.New("page.html").Funcs(functions).ParseFS(templates, "templates/*")
	if err != nil {
		return err
	}
	p := &page{Report: r, Listing: l, Title: title, Tally: r.Tally(), Scale: scale}
	p.addQuestions()
	if err := p.addSections(summary); err != nil {
		return err
	}
	p.addHeadlines(summary)
	for i := range r.Links {
		if r.Links[i].Overlaps {
			p.Overlaps = append(p.Overlaps, p.newLink(&r.Links[i]))
		}
	}
	out := bufio.NewWriter(w)
	if err := t.Execute(out, p); err != nil {
		return err
	}
	return out.Flush()
}

// ListedOverlaps returns as many as the page has room for.
func (p *page) ListedOverlaps() []link { return p.Overlaps[:min(len(p.Overlaps), mostOverlaps)] }
