package report

import (
	"cmp"
	"regexp"
	"slices"
)

// mostHeadlines is how many one question may have, unless it is the target.
const mostHeadlines = 2

// leading returns up to n links with high scores, the highest first, so chosen
// that each says something new. A score of 0 rules a link out.
func (r *Report) leading(scores []float64, n int) []int {
	var candidates []int
	b := bulletin{Report: r, overlaps: map[[2]*Question]bool{}, uses: map[*Question]int{}, batteries: map[string]int{}}
	for i, l := range r.Links {
		// Two boxes of one set are tied by their base: whoever left the others blank ticked one of these.
		if scores[i] > 0 && !l.isOneQuestion() {
			candidates = append(candidates, i)
		}
		if l.Overlaps {
			b.overlaps[[2]*Question{l.X, l.Y}], b.overlaps[[2]*Question{l.Y, l.X}] = true, true
		}
	}
	byScore := func(i, j int) int { return cmp.Or(cmp.Compare(scores[j], scores[i]), i-j) }
	slices.SortFunc(candidates, byScore)
	// The items of one battery go together so well that they would fill the page.
	// They get half of it, and then whatever no other finding takes.
	for _, perBattery := range []int{(n + 1) / 2, n} {
		for _, i := range candidates {
			if len(b.chosen) < n && b.isNews(r.Links[i], perBattery) {
				b.add(i)
			}
		}
	}
	slices.SortFunc(b.chosen, byScore)
	return b.chosen
}

// A bulletin is the headlines chosen so far.
type bulletin struct {
	*Report
	chosen    []int
	overlaps  map[[2]*Question]bool
	uses      map[*Question]int
	batteries map[string]int
}

// isNews reports whether l has questions to spare, and is no earlier headline
// over again, with a recode in place of a question.
func (b *bulletin) isNews(l Link, perBattery int) bool {
	for _, q := range []*Question{l.X, l.Y} {
		if q != b.Target && (b.uses[q] == mostHeadlines || b.batteries[battery(q)] >= perBattery) {
			return false
		}
	}
	alike := func(x, y *Question) bool { return x == y || b.overlaps[[2]*Question{x, y}] }
	return !slices.ContainsFunc(b.chosen, func(i int) bool {
		earlier := b.Links[i]
		return alike(l.X, earlier.X) && alike(l.Y, earlier.Y) || alike(l.X, earlier.Y) && alike(l.Y, earlier.X)
	})
}

func (b *bulletin) add(i int) {
	b.chosen = append(b.chosen, i)
	l := b.Links[i]
	b.uses[l.Y]++
	b.batteries[battery(l.Y)]++
	if b.uses[l.X]++; l.X != b.Target && battery(l.X) != battery(l.Y) {
		b.batteries[battery(l.X)]++
	}
}

var questionNumber = regexp.MustCompile(`^\pL*\d+`)

// battery returns what q shares with the other items of its question: its set of
// boxes, or the q33 of q33a. Failing that, it returns the name.
func battery(q *Question) string { return cmp.Or(q.Boxes, questionNumber.FindString(q.Name), q.Name) }
