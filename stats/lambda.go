package stats

import (
	"math"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// A Lambda is a rule for λ, the weight on the data in the estimate
// λ·data + (1−λ)·target. λ = 1 gives the classical statistic and λ = 0 the
// target. Lambdas are comparable; the zero value is the fixed λ = 0.
type Lambda struct {
	rule  lambdaRule
	value float64 // λ if fixed, a+b for a beta prior
}

type lambdaRule uint8

const (
	fixedRule lambdaRule = iota
	betaRule
	autoRule
)

// noShrinkage is λ = 1, which gives the classical statistic.
var noShrinkage = Lambda{fixedRule, 1}

// FixedLambda returns the rule λ = v, for v in [0, 1].
func FixedLambda(v float64) (Lambda, error) {
	if err := checkBetween("lambda", v, 0, 1); err != nil {
		return Lambda{}, err
	}
	return Lambda{fixedRule, defined(v)}, nil
}

// BetaLambda returns the rule λ = n/(n+a+b), the weight that a Beta(a, b) prior
// leaves to n observations (Kalina, Table 1). It does not set the target.
func BetaLambda(a, b float64) (Lambda, error) {
	if err := checkPrior(a, b); err != nil {
		return Lambda{}, err
	}
	return Lambda{betaRule, a + b}, nil
}

// AutoLambda returns the rule that estimates λ from the table. It depends on
// what the statistic shrinks toward:
//
//	a fixed target t   1 − (1 − Σp²) / ((n−1) Σ(p−t)²)
//	independence       1 − (I−1)(J−1) / ((n−1) φ²)
//	a null value       1 − 1/z²
//
// The first is from Hausser and Strimmer (2009); the others are positive-part
// James–Stein rules. λ is clipped to [0, 1], and is 0 if n ≤ 1 or the data equal
// the target.
func AutoLambda() Lambda { return Lambda{rule: autoRule} }

// EstimateLambda returns the λ that [MutualInformation] uses under
// [AutoLambda] with the same target.
func EstimateLambda(t *Table, target Target) (float64, error) {
	if err := target.check(t); err != nil || t.empty() {
		return math.NaN(), err
	}
	if target.independent() {
		return AutoLambda().towardIndependence(t, t.phiSquared()).data, nil
	}
	return AutoLambda().towardFixed(t, target.on(t)).data, nil
}

func checkPrior(a, b float64) error {
	if a > 0 && b > 0 && !math.IsInf(a+b, 0) {
		return nil
	}
	return fault.Argument.Errorf("the beta prior's a and b must be positive and finite, got %v and %v", a, b)
}

// A blend is λ and 1−λ. Both are kept because at n = 10¹⁸ λ rounds to 1 while
// 1−λ still weighs as much as a rare cell.
type blend struct{ data, target float64 }

// resolve applies the rule to n observations. Only the automatic rule reads
// noise and distance: the variance of the data's estimate and its squared
// distance from the target, in the same units.
func (l Lambda) resolve(n, noise, distance float64) blend {
	switch {
	case l.rule == fixedRule:
		return blend{l.value, 1 - l.value}
	case l.rule == betaRule:
		return blend{n / (n + l.value), l.value / (n + l.value)}
	case n > 1 && distance > noise:
		return blend{1 - noise/distance, noise / distance}
	}
	return blend{0, 1}
}

func (l Lambda) towardNull(t *Table, z float64) blend { return l.resolve(t.n, 1, z*z) }

func (l Lambda) towardIndependence(t *Table, phiSquared float64) blend {
	return l.resolve(t.n, t.df()/(t.n-1), phiSquared)
}

func (l Lambda) towardFixed(t *Table, target fixedTarget) blend {
	if l.rule != autoRule {
		return l.resolve(t.n, 0, 0)
	}
	// Σp(1−p) is 1 − Σp² without its cancellation when one cell dominates.
	var spread, distance wide
	total := t.total.hi
	for c := range target.cells {
		spread = spread.addFloat(c.mass.hi / total * t.total.minus(c.mass) / total)
		gap := target.gap(c)
		distance = distance.addFloat(gap * gap)
	}
	distance = distance.addFloat(target.unlisted() * target.fill * target.fill)
	return l.resolve(t.n, spread.hi/(t.n-1), distance.hi)
}
