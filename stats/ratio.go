package stats

import (
	"cmp"
	"math"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// OddsRatio returns the odds of success in group B over those in group A, for
// a 2×2 table, with Woolf's log-normal interval: the variance of the logarithm
// is the sum of the cells' reciprocals. On a survey table it comes from the
// table's variance instead, and t takes the place of z.
//
// add is added to all four cells, in effective observations. If one is still
// zero, the bounds are NaN. If a group is empty, so is the estimate.
func OddsRatio(t *Table, add, level float64) (Interval, error) {
	return ratio{
		estimate: groups.oddsRatio,
		variance: func(g groups) float64 { return 1/g.failA + 1/g.failB + 1/g.successA + 1/g.successB },
		slope:    func(g groups) groups { return groups{1 / g.failA, -1 / g.failB, -1 / g.successA, 1 / g.successB} },
	}.interval(t, add, level)
}

// RiskRatio returns the success rate of group B over that of group A, for a
// 2×2 table, with Katz's log-normal interval: the variance of the logarithm is
// the sum over both groups of 1/successes − 1/size. The rest is as in [OddsRatio].
func RiskRatio(t *Table, add, level float64) (Interval, error) {
	return ratio{
		estimate: func(g groups) float64 { return (g.successB / g.sizeB()) / (g.successA / g.sizeA()) },
		variance: func(g groups) float64 { return g.failA/g.sizeA()/g.successA + g.failB/g.sizeB()/g.successB },
		slope: func(g groups) groups {
			return groups{1 / g.sizeA(), -1 / g.sizeB(), -g.failA / g.sizeA() / g.successA, g.failB / g.sizeB() / g.successB}
		},
	}.interval(t, add, level)
}

// groups holds the effective counts of a 2×2 table.
type groups struct{ failA, failB, successA, successB float64 }

func (t *Table) groups(add float64) groups {
	cell := func(row, col int) float64 { return t.effective(t.at(row, col).hi) + add }
	return groups{cell(0, 0), cell(0, 1), cell(1, 0), cell(1, 1)}
}

func (g groups) sizeA() float64     { return g.failA + g.successA }
func (g groups) sizeB() float64     { return g.failB + g.successB }
func (g groups) oddsRatio() float64 { return (g.successB / g.failB) * (g.failA / g.successA) }

// A ratio compares the two groups of a 2×2 table.
type ratio struct {
	estimate func(groups) float64
	variance func(groups) float64 // of the logarithm, in a simple random sample
	slope    func(groups) groups  // the gradient of the logarithm
}

func (r ratio) interval(t *Table, add, level float64) (Interval, error) {
	if !(add >= 0) || math.IsInf(2*add, 0) {
		return Interval{}, fault.Argument.Errorf("add must be finite and not negative, got %v", add)
	}
	if err := cmp.Or(checkInterior("level", level), t.checkShape(2, 2)); err != nil {
		return Interval{}, err
	}
	g := t.groups(add)
	estimate, least := r.estimate(g), min(g.failA, g.failB, g.successA, g.successB)
	switch {
	case t.empty():
		return unbounded(math.NaN(), warnEmpty), nil
	case t.liveCols < 2:
		return unbounded(math.NaN(), warnOneGroup), nil
	case least == 0:
		return unbounded(estimate, "a cell is zero, so the interval is undefined and the ratio may be; use add=0.5"), nil
	case t.DesignDF() == 0:
		return unbounded(estimate, warnNoDesignDF), nil
	}
	variance, warning := r.variance(g), ""
	if t.survey {
		variance, warning = r.surveyVariance(t, add)
	}
	factor := math.Exp(tCritical(level, t.DesignDF()) * math.Sqrt(variance))
	result := Interval{Estimate: defined(estimate), Lower: defined(estimate / factor), Upper: defined(estimate * factor)}
	switch {
	case math.IsNaN(result.Upper):
		result.Warning = "a cell is so near zero that the upper bound overflows; use add=0.5"
	case least < smallCount:
		result.Warning = "a cell is under 5, so the interval is only a rough guide; collect more data"
	}
	result.Warning = joinWarnings(warning, t.designWarning(), result.Warning)
	return result, nil
}

// surveyVariance returns the variance of the logarithm on a survey table.
//
// What add puts in a cell varies as independent observations do, just as the
// classical formulas assume. Without that an empty cell would seem certain.
func (r ratio) surveyVariance(t *Table, add float64) (variance float64, warning string) {
	slope := r.slope(t.groups(add))
	f := figure{value: func(p []float64) float64 {
		return math.Log(r.estimate(groups{p[0]*t.n + add, p[1]*t.n + add, p[2]*t.n + add, p[3]*t.n + add}))
	}}
	for _, g := range [...]float64{slope.failA, slope.failB, slope.successA, slope.successB} {
		f.slope = append(f.slope, g*t.n)
		variance += g * add * g
	}
	s := t.quarters().around(0, 0)
	effect, warning := t.designEffect(s, f)
	return variance + effect*s.simpleVariance(f)/t.observations, warning
}
