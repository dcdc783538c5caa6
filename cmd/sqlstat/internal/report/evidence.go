package report

import (
	"context"
	"iter"
	"math"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/finding"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/stats"
)

// falseDiscoveryRate is the q-value under which a pair counts as a finding.
const falseDiscoveryRate = 0.05

// Evidence says how far a pair can be trusted. It is empty if the pair is not measurable.
type Evidence string

// The verdicts, in the order in which a reader should meet them.
const (
	Solid   Evidence = "solid"   // a finding, also in its core
	Fragile Evidence = "fragile" // a finding only with the rare levels
	Chance  Evidence = "chance"
	Overlap Evidence = "overlap" // one column all but determines the other
)

var evidenceOrder = []Evidence{Solid, Fragile, Chance, Overlap, ""}

// A Core is what a pair's table shows without its rare levels: see [finding.Core].
type Core struct {
	Strength float64 // V*; NaN if there is no core
	PValue   float64
	Warning  string
	IsWhole  bool // no level was rare
}

func measureCore(ctx context.Context, t *counts.Table, whole crosstab.Measures) (Core, error) {
	core, err := finding.Core(t)
	switch {
	case err != nil || core == nil:
		return Core{Strength: math.NaN(), PValue: math.NaN()}, err
	case core == t:
		return Core{whole.V, whole.Test.PValue, whole.Test.Warning, true}, nil
	}
	s, err := core.Stats()
	if err != nil {
		return Core{}, err
	}
	test, err := crosstab.Test(ctx, s)
	return Core{Strength: stats.CramersVStar(s, stats.AutoLambda()), PValue: test.PValue, Warning: test.Warning}, err
}

// judge gives each pair its q-value among those of all groups, and its evidence.
func (r *Report) judge() {
	for p, q := range r.adjusted(func(p *Pair) float64 { return p.Test.PValue }) {
		p.Q = q
	}
	for p, coreQ := range r.adjusted((*Pair).coreP) {
		switch {
		case math.IsNaN(p.Q) || math.IsNaN(p.V):
		case p.Overlaps:
			p.Evidence = Overlap
		case p.Q >= falseDiscoveryRate:
			p.Evidence = Chance
		case p.Core.IsWhole || coreQ < p.coreRate():
			p.Evidence = Solid
		default:
			p.Evidence = Fragile
		}
	}
}

// coreP returns the p-value of the core. It is 1 for a tested pair that has no core, so that the
// cores are adjusted for as many tests as the whole tables are.
func (p *Pair) coreP() float64 {
	if math.IsNaN(p.Core.PValue) && !math.IsNaN(p.Test.PValue) {
		return 1
	}
	return p.Core.PValue
}

// adjusted yields every pair with the Benjamini–Hochberg adjustment of one of its p-values.
func (r *Report) adjusted(pValue func(*Pair) float64) iter.Seq2[*Pair, float64] {
	var all []float64
	for p := range r.pairs {
		all = append(all, pValue(p))
	}
	return func(yield func(*Pair, float64) bool) {
		q := stats.BenjaminiHochberg(all)
		for p := range r.pairs {
			if !yield(p, q[0]) {
				return
			}
			q = q[1:]
		}
	}
}

// coreRate returns the q-value that the core must be under. If the rare levels give more than half
// of V*, the whole table's small q-value comes from them. All the evidence is then in the core, so
// its bound is stricter.
func (p *Pair) coreRate() float64 {
	if p.Core.Strength < p.V/2 {
		return falseDiscoveryRate / 5
	}
	return falseDiscoveryRate
}

// pairs yields the pairs of every group.
func (r *Report) pairs(yield func(*Pair) bool) {
	for _, g := range r.Groups {
		for i := range g.Pairs {
			if !yield(&g.Pairs[i]) {
				return
			}
		}
	}
}
