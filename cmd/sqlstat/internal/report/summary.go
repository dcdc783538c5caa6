package report

import (
	"context"
)

// A Summary is what a reader should see first.
type Summary struct {
	Headlines []Headline
	Groups    [][]*Story // each group's own leading findings
}

// A Headline is a pair of questions that is solid in at least one group.
type Headline struct {
	*Story         // in the group that shows it best
	Pairs  []*Pair // beside the report's groups
}

// Summarize picks up to so many headlines for the report, and stories for each group.
//
// Headlines rank by strength times group size, summed over the groups where they
// are solid. A small group's luck then cannot lead the page.
func (r *Report) Summarize(ctx context.Context, headlines, perGroup int) (*Summary, error) {
	s, stories := &Summary{}, map[*Pair]*Story{}
	story := func(g, i int) *Story {
		p := &r.Groups[g].Pairs[i]
		if stories[p] == nil {
			stories[p] = &Story{Pair: p, Group: g}
		}
		return stories[p]
	}
	totals, best := make([]float64, len(r.Links)), make([]int, len(r.Links))
	for g, group := range r.Groups {
		scores := make([]float64, len(r.Links))
		for i := range scores {
			scores[i] = group.score(i)
			if totals[i] += scores[i]; scores[i] > r.Groups[best[i]].score(i) {
				best[i] = g
			}
		}
		s.Groups = append(s.Groups, nil)
		for _, i := range r.leading(scores, perGroup) {
			s.Groups[g] = append(s.Groups[g], story(g, i))
		}
	}
	for _, i := range r.leading(totals, headlines) {
		h := Headline{Story: story(best[i], i)}
		for _, g := range r.Groups {
			h.Pairs = append(h.Pairs, &g.Pairs[i])
		}
		s.Headlines = append(s.Headlines, h)
	}
	return s, r.tell(ctx, stories)
}

// score returns how much a link's finding in g weighs, or 0 if it is not solid.
func (g *Group) score(link int) float64 {
	if p := &g.Pairs[link]; p.Evidence == Solid {
		return p.Core.Strength * float64(g.Rows)
	}
	return 0
}
