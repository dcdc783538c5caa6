package stats

import (
	"context"
	"math"
	"math/rand/v2"
)

// A StarTest is the result of one of the regularized tests of Kalina, Section 3.
//
// Their methods are [Asymptotic], [Exact] and [Bootstrap]. StatisticStar/λ is
// standard normal under the null hypothesis, and equals Statistic, so λ changes
// neither the asymptotic p-value nor the exact one.
//
// On a survey table Statistic is the classical one of all N rows, divided by the
// root of its design effect, and the p-value comes from t. λ is still that of
// [Table.NEffective] observations.
type StarTest struct {
	Statistic     float64 // the classical S, Z or T
	StatisticStar float64 // λ·Statistic
	Lambda        float64 // the λ used
	Estimate      float64 // the shrunken rate, or difference of rates
	PValue        float64
	Size          float64 // the asymptotic test's real type I error; NaN unless the method is Bootstrap
	Method        Method
	Warning       string
}

// A normalTest is a test with a standard normal statistic, set up on one table.
// It holds all that differs between the three regularized tests.
type normalTest struct {
	statistic, lambda, estimate float64

	expected      expectations
	whyUndefined  string // the warning if statistic is NaN
	effectWarning string // about the design effect that statistic was divided by

	exact func() float64              // returns the exact p-value
	draw  func(src *rand.PCG) float64 // returns the statistic of a sample under the null
}

func (n normalTest) run(ctx context.Context, t *Table, o TestOptions) (StarTest, error) {
	nan := math.NaN()
	if t.empty() {
		return StarTest{nan, nan, nan, nan, nan, nan, o.Method, warnEmpty}, nil
	}
	result := StarTest{
		Statistic:     defined(n.statistic),
		StatisticStar: defined(n.lambda * n.statistic),
		Lambda:        n.lambda,
		Estimate:      defined(n.estimate),
		PValue:        nan,
		Size:          nan,
		Method:        o.Method,
	}
	if o.Method == Exact {
		result.PValue = n.exact()
	}
	switch {
	case t.DesignDF() == 0:
		result.Warning = warnNoDesignDF
	case math.IsNaN(result.Statistic):
		result.Warning = n.whyUndefined
	case o.Method == Asymptotic:
		result.PValue = o.Alternative.pValue(n.statistic, t.DesignDF())
		result.Warning = joinWarnings(n.effectWarning, t.designWarning(), t.sparseWarning(n.expected, "use method=exact or method=bootstrap"))
	case o.Method == Bootstrap:
		var err error
		if result.PValue, result.Size, err = n.bootstrap(ctx, o); err != nil {
			return StarTest{}, err
		}
	}
	return result, nil
}

// bootstrap returns the share of draws at least as extreme as the statistic,
// and the share that the asymptotic test rejects.
func (n normalTest) bootstrap(ctx context.Context, o TestOptions) (p, size float64, err error) {
	threshold := o.Alternative.orient(n.statistic) - tieTolerance*math.Abs(n.statistic)
	src := newSource(o.Seed)
	extreme, rejected := 0, 0
	for i := range o.Reps {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return 0, 0, ctx.Err()
		}
		z := n.draw(src)
		if math.IsNaN(z) {
			z = 0
		}
		if o.Alternative.orient(z) >= threshold {
			extreme++
		}
		if o.Alternative.pValue(z, math.Inf(1)) <= o.Alpha {
			rejected++
		}
	}
	return monteCarloP(extreme, o.Reps), float64(rejected) / float64(o.Reps), nil
}
