package report

import (
	"context"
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

// judge gives each pair its q-value, adjusted over all pairs and groups, and its evidence. The
// p-values of the cores are adjusted in the same way, with p = 1 for a pair that has no core.
func (r *Report) judge() {
	var whole, cores []float64
	for p := range r.pairs {
		core := p.Core.PValue
		if math.IsNaN(core) && !math.IsNaN(p.Test.PValue) {
			core = 1
		}
		whole, cores = append(whole, p.Test.PValue), append(cores, core)
	}
	whole, cores = stats.BenjaminiHochberg(whole), stats.BenjaminiHochberg(cores)
	for p := range r.pairs {
		switch p.Q = whole[0]; {
		case math.IsNaN(p.Q) || math.IsNaN(p.V):
		case p.Overlaps:
			p.Evidence = Overlap
		case p.Q >= falseDiscoveryRate:
			p.Evidence = Chance
		case p.Core.IsWhole || cores[0] < p.coreRate():
			p.Evidence = Solid
		default:
			p.Evidence = Fragile
		}
		whole, cores = whole[1:], cores[1:]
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
