package stats

import (
	"cmp"
	"math"
)

// PropMLE returns s/n for a binary table with s successes in n.
func PropMLE(t *Table) (float64, error) {
	if err := t.checkShape(2, 1); err != nil {
		return math.NaN(), err
	}
	return t.successRate(), nil
}

// PropBeta returns (s+a)/(n+a+b), the posterior mean of the success rate of a
// binary table under a Beta(a, b) prior. Laplace's prior is Beta(1, 1) and
// Jeffreys' is Beta(½, ½).
func PropBeta(t *Table, a, b float64) (float64, error) {
	if err := cmp.Or(checkPrior(a, b), t.checkShape(2, 1)); err != nil || t.empty() {
		return math.NaN(), err
	}
	s, f := t.outcomes()
	return beta{s + a, f + b}.mean(), nil
}

// PropMAP returns (s+a−1)/(n+a+b−2), the posterior mode under a Beta(a, b)
// prior, or 0 or 1 where the density peaks at that end.
func PropMAP(t *Table, a, b float64) (float64, error) {
	if err := cmp.Or(checkPrior(a, b), t.checkShape(2, 1)); err != nil || t.empty() {
		return math.NaN(), err
	}
	return t.posteriorMode(a, b), nil
}

// PropStar returns λ·s/n + (1−λ)·target for a binary table and a target in [0, 1].
func PropStar(t *Table, l Lambda, target float64) (float64, error) {
	if err := cmp.Or(checkBetween("target", target, 0, 1), t.checkShape(2, 1)); err != nil || t.empty() {
		return math.NaN(), err
	}
	return t.shrunkenRate(l.towardNull(t, t.signZ(target)), target), nil
}

// A Posterior describes a success rate under a beta prior.
type Posterior struct {
	MLE           float64 // s/n
	Mean, MAP, SD float64
	Lower, Upper  float64 // the equal-tailed credible interval
	Lambda        float64 // n/(n+a+b), the weight of MLE in Mean
	PriorMean     float64 // a/(a+b)
	Warning       string
}

// PropPosterior summarizes Beta(s+a, n−s+b), the posterior of the success rate
// of a binary table. level is the probability of the interval.
func PropPosterior(t *Table, a, b, level float64) (Posterior, error) {
	if err := cmp.Or(checkPrior(a, b), checkInterior("level", level), t.checkShape(2, 1)); err != nil {
		return Posterior{}, err
	}
	priorMean := beta{a, b}.mean()
	if t.empty() {
		nan := math.NaN()
		return Posterior{MLE: nan, Mean: nan, MAP: nan, SD: nan, Lower: nan, Upper: nan, PriorMean: priorMean, Warning: warnEmpty}, nil
	}
	s, f := t.outcomes()
	posterior := beta{s + a, f + b}
	p := Posterior{
		MLE:       t.successRate(),
		Mean:      posterior.mean(),
		MAP:       t.posteriorMode(a, b),
		SD:        posterior.sd(),
		Lambda:    t.n / (t.n + a + b),
		PriorMean: priorMean,
	}
	p.Lower, p.Upper = posterior.interval(level)
	if min(a, b) < 1 && t.liveRows == 1 {
		p.Warning = "all outcomes are the same, and a prior with a or b under 1 then overstates the certainty; use a and b of at least 1"
	}
	if t.design != nil {
		p.Warning = joinWarnings(t.design.sizeWarning, t.designWarning(), p.Warning)
	}
	return p, nil
}

// outcomes returns the effective successes and failures of a binary table.
func (t *Table) outcomes() (successes, failures float64) {
	return t.effective(t.rows[1].hi), t.effective(t.rows[0].hi)
}

func (t *Table) successRate() float64 { return t.rows[1].hi / t.total.hi }

func (t *Table) shrunkenRate(b blend, target float64) float64 {
	return clamp(b.data*t.successRate()+b.target*target, 0, 1)
}

func (t *Table) posteriorMode(a, b float64) float64 {
	s, f := t.outcomes()
	return modeOf((s-1)+a, (f-1)+b)
}

func (d beta) mode() float64 { return modeOf(d.a-1, d.b-1) }

// modeOf returns where the density xᵘᵖ(1−x)ᵈᵒʷⁿ peaks.
func modeOf(up, down float64) float64 {
	switch {
	case up > 0 && down > 0:
		return up / (up + down)
	case up < down:
		return 0
	}
	return 1
}
