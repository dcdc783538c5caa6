package report

import (
	"cmp"
	"math"
	"slices"
)

// ByV returns the pairs in the order of files and pipes: by V* of the whole table.
func (g *Group) ByV() []*Pair {
	pairs := make([]*Pair, len(g.Pairs))
	for i := range pairs {
		pairs[i] = &g.Pairs[i]
	}
	slices.SortStableFunc(pairs, func(a, b *Pair) int {
		return cmp.Or(compareDefined(-a.V, -b.V), compareDefined(a.Test.PValue, b.Test.PValue))
	})
	return pairs
}

// ByEvidence returns the solid pairs first, and those of each kind by strength.
func (g *Group) ByEvidence() []*Pair {
	pairs := g.ByV()
	slices.SortStableFunc(pairs, func(a, b *Pair) int {
		if a.Evidence != b.Evidence {
			return slices.Index(evidenceOrder, a.Evidence) - slices.Index(evidenceOrder, b.Evidence)
		}
		return compareDefined(-a.Core.Strength, -b.Core.Strength)
	})
	return pairs
}

// Findings returns the solid pairs by strength.
func (g *Group) Findings() []*Pair { return g.ByEvidence()[:g.Tally().Solid] }

// compareDefined puts NaN last, where cmp.Compare puts it first.
func compareDefined(a, b float64) int {
	if math.IsNaN(a) || math.IsNaN(b) {
		return cmp.Compare(b, a)
	}
	return cmp.Compare(a, b)
}
