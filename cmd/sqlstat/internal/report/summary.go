package report

import (
	"cmp"
	"context"
	"slices"
)

// A Summary is what a reader should see first.
type Summary struct {
	Headlines   []Headline
	Differences [][]*Pair  // for each link in which a group differs most clearly, its pair in each group
	Groups      [][]*Story // each group's own leading findings
}

// A Headline is a pair of questions that is solid in at least one group.
type Headline struct {
	*Story         // in the group that shows it best
	Pairs  []*Pair // parallel to the report's groups
}

// Summarize picks up to so many headlines for the report, and stories for each group.
//
// Headlines rank by strength times group size, summed over the groups where they
// are solid. A small group's luck then cannot lead the page.
func (r *Report) Summarize(ctx context.Context, headlines, perGroup int) (*Summary, error) {
	if r.By != nil {
		if err := r.confirmDifferences(ctx); err != nil {
			return nil, err
		}
	}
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
		s.Headlines = append(s.Headlines, Headline{story(best[i], i), r.across(i)})
	}
	for _, i := range r.leading(r.differenceScores(), headlines) {
		s.Differences = append(s.Differences, r.across(i))
	}
	return s, r.countStories(ctx, stories)
}

// across returns a link's pair in each group.
func (r *Report) across(link int) (pairs []*Pair) {
	for _, g := range r.Groups {
		pairs = append(pairs, &g.Pairs[link])
	}
	return pairs
}

// score returns how much a link's finding in g weighs, or 0 if it is not solid.
func (g *Group) score(link int) float64 {
	if p := &g.Pairs[link]; p.Evidence == Solid {
		return p.Core.Strength * float64(g.Rows)
	}
	return 0
}

// mostHeadlines is how many one question may have, unless it is the target.
const mostHeadlines = 2

// leading returns up to n links with the highest positive scores. It passes over one that repeats
// an earlier choice through a recode, or whose question already has its share of headlines.
func (r *Report) leading(scores []float64, n int) (chosen []int) {
	var candidates []int
	overlaps := map[[2]*Question]bool{}
	for i, l := range r.Links {
		// Two boxes of one set are tied by their base: whoever left the others blank ticked one of these.
		if scores[i] > 0 && !l.isOneQuestion() {
			candidates = append(candidates, i)
		}
		if l.Overlaps {
			overlaps[[2]*Question{l.X, l.Y}], overlaps[[2]*Question{l.Y, l.X}] = true, true
		}
	}
	slices.SortStableFunc(candidates, func(i, j int) int { return cmp.Compare(scores[j], scores[i]) })
	alike := func(a, b *Question) bool { return a == b || overlaps[[2]*Question{a, b}] }
	uses := map[*Question]int{}
	for _, i := range candidates {
		if len(chosen) == n {
			break
		}
		l := r.Links[i]
		// A recode in place of a question makes no new finding.
		repeats := slices.ContainsFunc(chosen, func(k int) bool {
			earlier := r.Links[k]
			return alike(l.X, earlier.X) && alike(l.Y, earlier.Y) || alike(l.X, earlier.Y) && alike(l.Y, earlier.X)
		})
		if !repeats && (l.X == r.Target || uses[l.X] < mostHeadlines) && uses[l.Y] < mostHeadlines {
			chosen = append(chosen, i)
			uses[l.X]++
			uses[l.Y]++
		}
	}
	return chosen
}
