package stats

import (
	"cmp"
	"slices"
)

// This file applies a [SharePrior] to one group.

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
