package stats

import (
	"context"
	"math"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// A Test is the result of a classical test.
type Test struct {
	Statistic float64
	DF        float64 // NaN for Fisher's test
	DF2       float64 // NaN unless the statistic is an F
	PValue    float64
	Method    Method
	Warning   string
}

func undefinedTest(m Method, warning string) Test {
	nan := math.NaN()
	return Test{nan, nan, nan, nan, m, warning}
}

// chiSquareResult refers a statistic to the χ² distribution.
func chiSquareResult(statistic, df float64, warning string) Test {
	return Test{defined(statistic), df, math.NaN(), chiSquareTail(statistic, df), Asymptotic, warning}
}

// noDegreesOfFreedom is the result for a table that leaves nothing to test.
func (t *Table) noDegreesOfFreedom(m Method) Test {
	result := undefinedTest(m, t.degenerateWarning())
	result.DF = 0
	return result
}

// ChiSquareTest is Pearson's test of independence: χ² = Σ (o−e)²/e over all
// cells, the empty ones too, on (I−1)(J−1) degrees of freedom.
//
// Yates' continuity correction, for 2×2 tables, lowers each |o−e| by ½ but not
// below 0. The [Permutation] method draws tables with the observed margins; it
// takes at most 10⁶ cells and 10⁹ reps × cells.
//
// On a survey table the result is the second-order F of Rao and Scott (1984),
// with the method [RaoScott]. If that is undefined, or the table has over 2,500
// cells, it is χ² with Kish's n and a warning.
func ChiSquareTest(ctx context.Context, t *Table, o TestOptions) (Test, error) {
	if err := o.complete(t, Permutation); err != nil {
		return Test{}, err
	}
	switch {
	case o.Alternative == Greater || o.Alternative == Less:
		return Test{}, fault.Argument.Errorf("the chi-square test is two-sided, got alternative %q; use fisher_test or homogeneity_test", o.Alternative)
	case o.Continuity && t.survey:
		return Test{}, fault.Unsuitable.Errorf("the Rao–Scott test of a survey table has no continuity correction; drop correction=continuity")
	case o.Continuity && max(t.liveRows, t.liveCols) > 2:
		return Test{}, fault.Unsuitable.Errorf("the continuity correction needs a 2×2 table, got %d×%d; use method=permutation instead", t.liveRows, t.liveCols)
	case t.constant():
		return t.noDegreesOfFreedom(o.Method), nil
	}

	phiSquared, yates := t.phiSquared(), 1.0
	if o.Continuity {
		yates = t.yatesFactor()
	}
	statistic := func(n float64) float64 { return n * phiSquared * yates }
	if o.Method == Asymptotic {
		return t.independenceTest(ctx, statistic, "use method=permutation")
	}
	p, err := t.permutationP(ctx, o)
	if err != nil {
		return Test{}, err
	}
	return Test{Statistic: statistic(t.n), DF: t.df(), DF2: math.NaN(), PValue: p, Method: Permutation}, nil
}

// independenceTest finishes an asymptotic test. advice is for a sparse table of plain counts.
func (t *Table) independenceTest(ctx context.Context, statistic func(n float64) float64, advice string) (Test, error) {
	return quadraticTest{statistic, t.df(), t.independenceContrasts, t.sparseWarning(t.expectedIfIndependent(), advice)}.run(ctx, t)
}

// yatesFactor returns the ratio of the corrected χ² to the plain one. All cells
// of a 2×2 table have the same |o−e|.
func (t *Table) yatesFactor() float64 {
	_, excess := t.expectedAndExcess(&t.cells[0])
	kept := max(1-t.n/2/math.Abs(excess), 0)
	return kept * kept
}

// GTest is the likelihood-ratio test of independence: G = 2 Σ o log(o/e), which
// is 2n times the mutual information, on (I−1)(J−1) degrees of freedom. On a
// survey table it is corrected as [ChiSquareTest] is.
func GTest(t *Table) Test {
	if t.constant() {
		return t.noDegreesOfFreedom(Asymptotic)
	}
	// The only error is the context's.
	result, _ := t.independenceTest(context.Background(), perObservation(2*t.information(noShrinkage)), "use chi2_test with method=permutation")
	return result
}

// GoodnessOfFit is Pearson's test that a one-column table follows the target,
// by default the uniform one. The degrees of freedom are one less than the
// levels, empty ones included, to which the target gives a positive share.
// On a survey table it is Rao and Scott's F, from the design effects of the shares.
func GoodnessOfFit(t *Table, target Target) (Test, error) {
	if err := target.checkOneColumn(t); err != nil {
		return Test{}, err
	}
	if t.empty() {
		return t.noDegreesOfFreedom(Asymptotic), nil
	}
	null := target.on(t)
	var sum wide
	var expected expectations
	impossible := false
	if null.fill > 0 {
		sum = widen(null.unlisted() * null.fill)
		expected.add(null.unlisted(), t.n*null.fill)
	}
	for c := range null.cells {
		share, gap := null.share(c), null.gap(c)
		if share == 0 {
			impossible = impossible || gap > 0
			continue
		}
		sum = sum.addFloat(gap / share * gap)
		expected.add(1, t.n*share)
	}
	levels := expected.cells
	switch {
	case impossible || math.IsNaN(defined(t.observations*sum.hi)):
		result := undefinedTest(Asymptotic, "the target rules out a level that occurs, so the statistic is infinite; give that level a positive share")
		result.DF, result.PValue = levels-1, 0
		return result, nil
	case levels < 2:
		return t.noDegreesOfFreedom(Asymptotic), nil
	}
	return quadraticTest{perObservation(sum.hi), levels - 1, t.shareContrasts, t.sparseWarning(expected, adviceMerge)}.run(context.Background(), t)
}
