package stats

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// A SharePrior is the shares of one variable that some groups have in common, and how far they
// stray from them. It is empirical Bayes for Kalina's beta prior and its Dirichlet form: a group
// that strays by τ has a prior of 1/τ² observations at the common shares.
type SharePrior struct {
	// Groups counts those that are not empty. With under two there is nothing to pool.
	Groups int
	// Counts holds the common shares as the observations that they are worth.
	Counts []float64
	Spread Spread
}

// pseudoCount is added to each level's count, as in Jeffreys' prior, so that none has a share of 0.
const pseudoCount = 0.5

// FitShares fits a prior to the one-column tables of some groups, which have the same rows.
func FitShares(ctx context.Context, layers []*Table) (*SharePrior, error) {
	if err := checkLayers(layers); err != nil {
		return nil, err
	}
	if err := layers[0].checkShape(len(layers[0].rows), 1); err != nil {
		return nil, err
	}
	groups := slices.DeleteFunc(slices.Clone(layers), (*Table).empty)
	p := &SharePrior{Groups: len(groups), Counts: make([]float64, len(layers[0].rows))}
	p.Spread = p.Spread.exp()
	if p.Groups < 2 {
		return p, nil
	}
	likelihoods, fitted := make([]Spread, len(groups)), remlAdjustment(groups)
	for round := range fitRounds {
		clear(p.Counts)
		for g, t := range groups {
			size := t.n
			if round > 0 {
				own := p.Spread.given(likelihoods[g])
				size = 1 + (t.n-1)*own.blend(t.n).target
			}
			for i := range t.cells {
				p.Counts[t.cells[i].Row] += size * t.mass(&t.cells[i]).hi / t.total.hi
			}
		}
		common, _ := p.common(len(p.Counts))
		p.Spread = fitSpread(fitted, len(groups), func(g int) Spread {
			likelihoods[g] = groups[g].shareLikelihood(common)
			return likelihoods[g]
		})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// remlAdjustment returns the term that restricted maximum likelihood adds for having estimated the
// common shares. They lie nearer to the groups than the true ones do, so without it a few groups
// would seem too alike.
func remlAdjustment(groups []*Table) (logs Spread) {
	seen := map[int]bool{}
	for _, t := range groups {
		for k, square := range tauSquared {
			logs[k] += t.n / (1 + (t.n-1)*square)
		}
		for _, c := range t.cells {
			seen[c.Row] = true
		}
	}
	for k, size := range logs {
		logs[k] = -float64(len(seen)-1) / 2 * math.Log(size)
	}
	return logs
}

// Check returns an error unless p could have come from [FitShares].
func (p *SharePrior) Check() error {
	if slices.ContainsFunc(p.Counts, func(n float64) bool { return !(n >= 0 && n <= maxRatio) }) {
		return fault.Data.Errorf("a prior's counts must be between 0 and %g", maxRatio)
	}
	return p.Spread.check()
}

// common returns the common shares of the first so many levels, and the number of observations that
// they are worth. Levels past the prior's own have only the pseudo-count.
func (p *SharePrior) common(levels int) (shares []float64, size float64) {
	shares = make([]float64, levels)
	copy(shares, p.Counts)
	floats.AddConst(pseudoCount, shares)
	size = floats.Sum(shares)
	floats.Scale(1/size, shares)
	return shares, size
}

// shareLikelihood returns the Dirichlet-multinomial log likelihood of each τ, given the table's
// effective counts.
func (t *Table) shareLikelihood(common []float64) (logs Spread) {
	for k, square := range tauSquared {
		logs[k] = -logRising(1/square, t.n)
		for i := range t.cells {
			c := &t.cells[i]
			logs[k] += logRising(common[c.Row]/square, t.effective(t.mass(c).hi))
		}
	}
	return logs
}

// logRising returns log Γ(a+n)/Γ(a), less the part that does not depend on a.
// Stirling's form keeps its accuracy when n is far larger than a.
func logRising(a, n float64) float64 {
	return (n-1)*math.Log1p(a/n) + a*math.Log1p(n/a) + math.Log(a) + stirling(a+n) - stirling(a)
}
