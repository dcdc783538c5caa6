package page

import (
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/report"
)

// comparedGroups is how many stand beside a headline.
const comparedGroups = 12

// A comparison is one pair of questions, group by group.
type comparison []bar

// A bar is a pair in one group.
type bar struct {
	entry
	In *section
}

// compare shows the groups that differ, and then the largest.
func (p *page) compare(pairs []*report.Pair) (c comparison) {
	shown := largest(len(p.Sections), comparedGroups, func(i int) float64 {
		if s := p.Sections[i]; pairs[s.Index].Pooling.Differs {
			return float64(p.Rows + s.Rows)
		}
		return float64(p.Sections[i].Rows)
	})
	for _, s := range pick(p.Sections, shown) {
		c = append(c, bar{p.newEntry(pairs[s.Index]), s})
	}
	return c
}

// Differing returns the groups that really differ.
func (c comparison) Differing() comparison {
	return slices.DeleteFunc(slices.Clone(c), func(b bar) bool { return !b.Pooling.Differs })
}

// HasPooled reports whether there is a pooled V to draw.
func (b bar) HasPooled() bool { return b.Pooling.V >= 0 }

// PooledShade returns the step of the colour scale.
func (b bar) PooledShade() int { return shadeOf(b.Pooling.V) }

// Manner words how the group's association differs from the shared one.
func (b bar) Manner() string {
	const notable = 0.05
	switch gap := b.Pooling.V - b.Pooling.Common; {
	case gap > notable:
		return "more strongly"
	case gap < -notable:
		return "less strongly"
	}
	return "in another pattern"
}
