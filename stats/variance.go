package stats

import (
	"context"
	"math"
)

// This file is where a statistic asks its table for a variance.
//
// A statistic describes what it estimates as a figure: a function of the cell
// totals, with its gradient. The table's sampling turns that into a variance,
// by rows, by clusters or by replicates. The statistic never learns which. It
// divides its classical formula by the design effect, and takes its p-value
// from t on the design's degrees of freedom, which are infinite for plain counts.

// A figure is an estimate written as a function of cell totals, such as a share or a log odds
// ratio. Multiplying all the totals by a constant must not change it.
type figure struct {
	value func(totals []float64) float64
	slope []float64 // the gradient of value at the table's shares
}

// A sampling knows how a table's cell totals would vary from sample to sample. It is implemented by
// [byRows], [byClusters] and [byReplicates].
type sampling interface {
	// vectors returns the numbers that the variance is computed from. Each vector has an entry for
	// each non-empty cell, with the table's total as the unit. Merging cells adds their entries,
	// which [quarters] relies on.
	vectors() [][]float64
	// withVectors returns the same kind of sampling for other cells, such as merged ones.
	withVectors(vectors [][]float64) sampling

	// variance returns the variance of f. partial is set if a replicate had to be left out.
	variance(f figure, shares []float64) (v float64, partial bool)
	// traces returns tr PV and tr (PV)², where V is the covariance of the
	// shares, each divided by its root. See [projection].
	traces(ctx context.Context, shares []float64, p projection) (trace, ofSquare float64, partial bool, err error)
}

// A sample is the shares of a table's cells together with their sampling.
type sample struct {
	shares []float64
	sampling
}

// sample returns the shares and the sampling of the non-empty cells.
func (t *Table) sample() sample {
	shares := make([]float64, len(t.cells))
	for k := range t.cells {
		shares[k] = t.mass(&t.cells[k]).hi / t.total.hi
	}
	if t.design != nil {
		return sample{shares, t.design.sampling}
	}
	return sample{shares, t.rowSampling()}
}

// negligibleEffect is a design effect that only rounding keeps from being 0.
const negligibleEffect = 1e-20

// designEffect returns the variance of f over the one that it would have in a
// simple random sample of as many rows, both at the estimated shares.
//
// If either is 0, it returns the effect that Kish's n implies, with a warning.
// If the design has no degrees of freedom, it returns NaN.
func (t *Table) designEffect(s sample, f figure) (effect float64, warning string) {
	switch {
	case !t.survey:
		return 1, ""
	case t.DesignDF() == 0:
		return math.NaN(), warnNoDesignDF
	}
	v, partial := s.variance(f, s.shares)
	if effect = v / s.simpleVariance(f) * t.observations; !(effect > negligibleEffect) || math.IsInf(effect, 0) {
		return t.observations / t.kish, warnKish
	}
	return effect, warnIf(partial, warnReplicateLeftOut)
}

// simpleVariance returns the variance of f in a simple random sample of one row.
func (s sample) simpleVariance(f figure) float64 {
	sum := 0.0
	for k, g := range f.slope {
		sum += g * s.shares[k] * g
	}
	return sum
}

// fourfoldEffect is [Table.designEffect] for a figure of a binary or 2×2 table.
func (t *Table) fourfoldEffect(of func(shares []float64) figure) (effect float64, warning string) {
	if !t.survey || t.empty() {
		return 1, ""
	}
	s := t.quarters().around(0, 0)
	return t.designEffect(s, of(s.shares))
}

// DesignDF returns the degrees of freedom of the table's variance: infinity for
// plain counts, one less than the observations for [NewSurveyTable], and
// otherwise those that the table was given.
func (t *Table) DesignDF() float64 {
	switch {
	case t.design != nil:
		return t.design.df
	case t.survey:
		return max(t.observations-1, 0)
	}
	return math.Inf(1)
}
