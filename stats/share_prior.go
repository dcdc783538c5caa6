package stats

import (
	"cmp"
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

// Posteriors returns the posterior of each row's share in a one-column table, whose rows are the
// prior's, followed by any new levels. The mean is λ·MLE + (1−λ)·PriorMean. The rest is that of
// the beta distribution with the posterior's mean and variance, which includes the uncertainty of
// λ and of the common shares. With nothing to pool, the prior is Laplace's: one for each level.
func (p *SharePrior) Posteriors(t *Table, level float64) ([]Posterior, error) {
	if err := cmp.Or(checkInterior("level", level), t.checkShape(max(len(t.rows), len(p.Counts)), 1)); err != nil || t.empty() {
		return nil, err
	}
	g := p.pool(t)
	var warning string
	if t.design != nil {
		warning = joinWarnings(t.design.sizeWarning, t.designWarning())
	}
	if len(t.rows) == 1 {
		warning = "only one level is known, so its share is 1 and the interval says nothing; declare the others with the option levels of share_prior"
	}
	posteriors := make([]Posterior, len(t.rows))
	for i := range posteriors {
		d := g.beta(i)
		posteriors[i] = Posterior{
			MLE: t.rows[i].hi / t.total.hi, Mean: g.mean(i), MAP: d.mode(), SD: d.sd(),
			Lambda: g.data, PriorMean: g.common[i], Warning: warning,
		}
		if posteriors[i].Lower, posteriors[i].Upper = 1, 1; len(t.rows) > 1 {
			posteriors[i].Lower, posteriors[i].Upper = d.interval(level)
		}
	}
	return posteriors, nil
}

// Table returns the pooled shares of a table like that of [SharePrior.Posteriors]. It is for
// [Entropy] at λ = 1, and not for tests.
func (p *SharePrior) Table(t *Table) (*Table, error) {
	if err := t.checkShape(max(len(t.rows), len(p.Counts)), 1); err != nil || t.empty() {
		return t, err
	}
	g, cells := p.pool(t), make([]Cell, len(t.rows))
	for i := range cells {
		cells[i] = Cell{Row: i, Weight: g.mean(i)}
	}
	return t.withShares(cells), nil
}

// pooledShares is one group under a [SharePrior].
type pooledShares struct {
	*Table
	blend
	common []float64
	size   float64 // the observations that common is worth
	spread *Spread // the posterior of the group's τ; nil with nothing to pool
}

func (p *SharePrior) pool(t *Table) pooledShares {
	g := pooledShares{Table: t}
	if levels := float64(len(t.rows)); p.Groups < 2 {
		g.common, g.blend = slices.Repeat([]float64{1 / levels}, len(t.rows)), blend{t.n / (t.n + levels), levels / (t.n + levels)}
		return g
	}
	g.common, g.size = p.common(len(t.rows))
	g.spread = new(p.Spread.given(t.shareLikelihood(g.common)))
	g.blend = g.spread.blend(t.n)
	return g
}

func (g pooledShares) mean(row int) float64 {
	return min(g.data*g.rows[row].hi/g.total.hi+g.target*g.common[row], 1)
}

// beta returns the distribution that has the mean and variance of a row's posterior.
func (g pooledShares) beta(row int) beta {
	plain, common, mean := g.rows[row].hi/g.total.hi, g.common[row], g.mean(row)
	rest := g.data*g.total.minus(g.rows[row])/g.total.hi + g.target*(1-common)
	size := g.n + float64(len(g.rows))
	if g.spread != nil && rest > 0 {
		variance := g.target * g.target * common * (1 - common) / g.size
		for k, chance := range g.spread {
			lambda := g.n * tauSquared[k] / (1 + g.n*tauSquared[k])
			shift := (lambda - g.data) * (plain - common)
			variance += chance * ((mean+shift)*max(rest-shift, 0)/(g.n+1/tauSquared[k]+1) + shift*shift)
		}
		size = max(mean*rest/variance-1, 1)
	}
	return beta{mean * size, rest * size}
}
