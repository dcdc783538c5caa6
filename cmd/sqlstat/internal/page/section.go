package page

import (
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A section is one group's part of the page.
type section struct {
	source.Answer // the group's index and label
	ID            int
	Rows          int
	Tally         report.Tally

	Crosstabs []card
	First     []entry // the start of the ranking
	Rest      []entry // folded away
	Unlisted  int
	HeatMap   heatMap
}

const firstRows = 10

func (p *page) addSections(summary *report.Summary) error {
	for i, answer := range p.orderedGroups() {
		g := p.Groups[answer.Index]
		s := &section{Answer: answer, ID: i + 1, Rows: g.Rows, Tally: g.Tally()}
		for _, story := range summary.Groups[answer.Index] {
			if err := p.addCard(s, story); err != nil {
				return err
			}
		}
		ranked := g.ByEvidence()
		s.HeatMap = p.newHeatMap(ranked, tooltips/len(p.Groups))
		p.addRanking(s, ranked)
		p.Sections = append(p.Sections, s)
	}
	return nil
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

// addRanking leaves out the overlaps, which the page lists apart.
func (p *page) addRanking(s *section, ranked []*report.Pair) {
	ranked = slices.DeleteFunc(ranked, func(pair *report.Pair) bool {
		return pair.Evidence == report.Overlap || p.Findings && pair.Evidence != report.Solid
	})
	listed := p.Cut(ranked)
	if p.Top == 0 {
		listed = listed[:min(len(listed), max(rankedRows/len(p.Groups), firstRows))]
	}
	entries := make([]entry, len(listed))
	for i, pair := range listed {
		entries[i] = p.newNotedEntry(pair)
		entries[i].Rank = i + 1
	}
	// Folding away just a row or two would hide them for nothing.
	first := len(entries)
	if first > firstRows+firstRows/2 {
		first = firstRows
	}
	s.First, s.Rest, s.Unlisted = entries[:first], entries[first:], len(ranked)-len(entries)
}
