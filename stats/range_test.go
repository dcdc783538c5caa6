package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func pick[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// extremeTable mixes empty, tiny and enormous cells, with or without weights.
func extremeTable(rng *rand.Rand, rows, cols int) *Table {
	cells := make([]Cell, rows*cols)
	for k := range cells {
		count, w := pick(rng, 0, 0, 1, 2, 7, 1e6, 1e18, rng.Int64N(1e18), math.MaxInt64), pick(rng, 1, 0.1, 1e-60, 1e60)
		cells[k] = Cell{k / cols, k % cols, count, w * float64(count), w * w * float64(count)}
	}
	return must(pick(rng, NewTable, NewSurveyTable)(rows, cols, cells))
}

func extremeLambda(rng *rand.Rand) Lambda {
	return pick(rng, fixed(0), fixed(1e-300), fixed(0.5), fixed(1), AutoLambda(), must(BetaLambda(1, 1)))
}

// A rangeCheck holds the results on one table to their ranges.
type rangeCheck struct {
	*testing.T
	x *Table
}

// between requires lo ≤ v ≤ hi if the result exists, and NaN if not.
func (c rangeCheck) between(what string, v, lo, hi float64, exists bool) {
	c.Helper()
	if exists && !(v >= lo && v <= hi) || !exists && !math.IsNaN(v) {
		c.Errorf("%s = %v, want it in [%v, %v] or, unless %v, NaN; table %v, survey %v", what, v, lo, hi, exists, c.x.cells, c.x.survey)
	}
}

func (c rangeCheck) test(what string, r Test, exists bool) {
	c.Helper()
	c.between(what, r.Statistic, 0, math.MaxFloat64, exists)
	c.between(what+" p", r.PValue, 0, 1, exists)
	if !exists && r.Warning == "" {
		c.Errorf("%s is undefined without a warning", what)
	}
}

func TestTwoWayResultsStayInRange(t *testing.T) {
	rng := seeded()
	for range 5000 {
		rows, cols := 1+rng.IntN(4), 1+rng.IntN(4)
		x, l := extremeTable(rng, rows, cols), extremeLambda(rng)
		c, varies, filled := rangeCheck{t, x}, !x.constant(), !x.empty()
		target := namedTarget(x, pick(rng, "independence", "uniform", "observed", "custom"))
		c.between("MI", must(MutualInformation(x, l, target)), 0, math.Log(float64(min(rows, cols))), filled)
		c.between("λ", must(EstimateLambda(x, target)), 0, 1, filled)
		c.between("U", must(Uncertainty(x, l, Target{})), 0, 1, x.liveRows > 1)
		c.between("V", CramersVStar(x, l), 0, 1, varies)
		c.between("C", ContingencyStar(x, l), 0, 1, varies)
		c.between("corrected V", CramersVCorrected(x), 0, 1, varies && x.n > float64(max(x.liveRows, x.liveCols)))
		c.between("gamma", Gamma(x), -1, 1, varies)
		c.between("tau-b", TauB(x), -1, 1, varies)
		c.between("Somers' d", SomersD(x), -1, 1, x.liveCols > 1)
		c.between("GK lambda", GKLambda(x), 0, 1, x.liveRows > 1)
		c.test("χ²", must(ChiSquareTest(t.Context(), x, TestOptions{})), varies)
		c.test("G", GTest(x), varies)
		if rows == cols {
			agreeOnOne := len(x.cells) == 1 && x.cells[0].Row == x.cells[0].Col
			shared := slices.ContainsFunc(x.cells, func(a Cell) bool {
				return slices.ContainsFunc(x.cells, func(b Cell) bool { return a.Row == b.Col })
			})
			c.between("kappa", must(CohenKappa(x, pick(rng, Unweighted, Linear, Quadratic))), -1, 1, shared && !agreeOnOne)
			// One weighted row has no variance, which matters unless it stayed put.
			testable := filled && (x.DesignDF() > 0 || agreeOnOne)
			c.test("Bowker", must(BowkerTest(x)), testable)
			c.test("Stuart–Maxwell", must(StuartMaxwellTest(x)), testable)
		}
	}
}

func TestBinaryResultsStayInRange(t *testing.T) {
	rng := seeded()
	for range 5000 {
		x, l := extremeTable(rng, 2, 1), extremeLambda(rng)
		c, filled, testable := rangeCheck{t, x}, !x.empty(), !x.empty() && x.DesignDF() > 0
		a, b := pick(rng, 1e-300, 1e-9, 0.5, 1, 30, 1e18, 1e300), pick(rng, 1e-300, 1e-9, 0.5, 1, 30, 1e18, 1e300)
		level := pick(rng, 1e-300, 0.01, 0.95, 1-1e-16)
		p := must(PropPosterior(x, a, b, level))
		for _, v := range []float64{p.MLE, p.Mean, p.MAP, p.SD} {
			c.between("a posterior summary", v, 0, 1, filled)
		}
		c.between("the lower credible bound", p.Lower, 0, p.Upper, filled)
		c.between("the upper credible bound", p.Upper, p.Lower, 1, filled)
		method := pick(rng, Wilson, Exact)
		if x.survey && method == Exact {
			method = Beta
		}
		i := must(PropInterval(x, method, level))
		c.between("the lower bound", i.Lower, 0, i.Estimate, testable)
		c.between("the upper bound", i.Upper, i.Estimate, 1, testable)
		c.between("π*", must(PropStar(x, l, pick(rng, 0, 0.3, 1))), 0, 1, filled)
		c.between("entropy", must(Entropy(x, l, Target{})), 0, math.Ln2, filled)
		c.between("sign p", must(SignTest(t.Context(), x, l, pick(rng, 1e-300, 0.5, 1-1e-16), TestOptions{})).PValue, 0, 1, testable)
		c.test("goodness of fit", must(GoodnessOfFit(x, Target{})), testable)
	}
}

func TestFourfoldResultsStayInRange(t *testing.T) {
	rng := seeded()
	for range 2000 {
		x, l := extremeTable(rng, 2, 2), extremeLambda(rng)
		c, o := rangeCheck{t, x}, TestOptions{Alternative: pick(rng, TwoSided, Greater, Less)}
		homogeneity, mcnemar := must(HomogeneityTest(t.Context(), x, l, o)), must(McNemarTest(t.Context(), x, l, 0.25, o))
		c.between("homogeneity p", homogeneity.PValue, 0, 1, !x.constant())
		c.between("homogeneity estimate", homogeneity.Estimate, -1, 1, x.liveCols == 2)
		c.between("McNemar p", mcnemar.PValue, 0, 1, x.at(0, 1).hi+x.at(1, 0).hi > 0 && x.DesignDF() > 0)
		c.between("McNemar estimate", mcnemar.Estimate, -1, 1, !x.empty())
	}
}
