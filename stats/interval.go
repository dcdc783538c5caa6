package stats

import (
	"cmp"
	"fmt"
	"math"
)

// An Interval is an estimate with its confidence bounds.
type Interval struct {
	Estimate, Lower, Upper float64
	Warning                string
}

func unbounded(estimate float64, warning string) Interval {
	return Interval{defined(estimate), math.NaN(), math.NaN(), warning}
}

// PropInterval returns the success rate of a binary table with the [Wilson]
// score interval, the default, or the [Exact] one of Clopper and Pearson. Both
// stay inside [0, 1].
func PropInterval(t *Table, m Method, level float64) (Interval, error) {
	if err := cmp.Or(checkInterior("level", level), t.checkShape(2, 1)); err != nil {
		return Interval{}, err
	}
	bounds := wilson
	switch m {
	case "", Wilson:
	case Exact:
		if err := t.checkUnweighted(Exact, "use method=wilson"); err != nil {
			return Interval{}, err
		}
		bounds = clopperPearson
	default:
		return Interval{}, fmt.Errorf("method must be one of %s, %s, got %q", Wilson, Exact, m)
	}
	if t.empty() {
		return unbounded(math.NaN(), warnEmpty), nil
	}
	rate := t.successRate()
	s, f := t.outcomes()
	lower, upper := bounds(s, f, level)
	return Interval{Estimate: rate, Lower: clamp(lower, 0, rate), Upper: clamp(upper, rate, 1)}, nil
}

// wilson returns the roots in p of (s − np)² = z²np(1−p). The lower one comes
// from their product, which avoids a subtraction.
func wilson(s, f, level float64) (lower, upper float64) {
	n, z := s+f, normalCritical(level)
	reach := s + z*z/2 + z*math.Sqrt(s*f/n+z*z/4)
	if s > 0 {
		lower = s / n * s / reach
	}
	return lower, reach / (n + z*z)
}

func clopperPearson(s, f, level float64) (lower, upper float64) {
	lower, upper = 0, 1
	if s > 0 {
		lower, _ = beta{s, f + 1}.interval(level)
	}
	if f > 0 {
		_, upper = beta{s + 1, f}.interval(level)
	}
	return lower, upper
}

// OddsRatio returns the odds of success in group B over those in group A, for
// a 2×2 table, with Woolf's log-normal interval: the variance of the logarithm
// is the sum of the cells' reciprocals.
//
// add is added to all four cells. If one is still zero, the bounds are NaN.
func OddsRatio(t *Table, add, level float64) (Interval, error) {
	return ratioInterval(t, add, level, func(g groups) (float64, float64) {
		return g.oddsRatio(), 1/g.failA + 1/g.failB + 1/g.successA + 1/g.successB
	})
}

// RiskRatio returns the success rate of group B over that of group A, for a
// 2×2 table, with Katz's log-normal interval: the variance of the logarithm is
// the sum over both groups of 1/successes − 1/size. add works as in [OddsRatio].
func RiskRatio(t *Table, add, level float64) (Interval, error) {
	return ratioInterval(t, add, level, func(g groups) (float64, float64) {
		sizeA, sizeB := g.failA+g.successA, g.failB+g.successB
		return (g.successB / sizeB) / (g.successA / sizeA), g.failA/sizeA/g.successA + g.failB/sizeB/g.successB
	})
}

// groups holds the effective counts of a 2×2 table.
type groups struct{ failA, failB, successA, successB float64 }

func (t *Table) groups(add float64) groups {
	cell := func(row, col int) float64 { return t.effective(t.at(row, col).hi) + add }
	return groups{cell(0, 0), cell(0, 1), cell(1, 0), cell(1, 1)}
}

func (g groups) oddsRatio() float64 { return (g.successB / g.failB) * (g.failA / g.successA) }

// ratioInterval builds the interval from a ratio and the variance of its logarithm.
func ratioInterval(t *Table, add, level float64, ratio func(groups) (estimate, variance float64)) (Interval, error) {
	if !(add >= 0) || math.IsInf(2*add, 0) {
		return Interval{}, fmt.Errorf("add must be finite and not negative, got %v", add)
	}
	if err := cmp.Or(checkInterior("level", level), t.checkShape(2, 2)); err != nil {
		return Interval{}, err
	}
	if t.empty() {
		return unbounded(math.NaN(), warnEmpty), nil
	}
	g := t.groups(add)
	estimate, variance := ratio(g)
	least := min(g.failA, g.failB, g.successA, g.successB)
	switch {
	case least == 0 && t.liveCols < 2:
		return unbounded(estimate, warnOneGroup), nil
	case least == 0:
		return unbounded(estimate, "a cell is zero, so the interval is undefined and the ratio may be; use add=0.5"), nil
	}
	factor := math.Exp(normalCritical(level) * math.Sqrt(variance))
	result := Interval{Estimate: defined(estimate), Lower: defined(estimate / factor), Upper: defined(estimate * factor)}
	switch {
	case t.liveCols < 2:
		result.Warning = warnOneGroup
	case math.IsNaN(result.Upper):
		result.Warning = "a cell is so near zero that the upper bound overflows; use add=0.5"
	case least < minExpected:
		result.Warning = "a cell is under 5, so the interval is only a rough guide; collect more data"
	}
	return result, nil
}
