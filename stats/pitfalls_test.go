package stats

import (
	"math"
	"testing"
)

// Each test here is a way in which a well-known tool has given wrong answers.

func TestEmptyCellsCountInChiSquare(t *testing.T) {
	// All four cells expect 5 and miss by 5.
	checkNear(t, "χ²", must(ChiSquareTest(t.Context(), table(2, 10, 0, 0, 10), TestOptions{})).Statistic, 20)
}

func TestProductsOfMarginsDoNotOverflow(t *testing.T) {
	// At the largest scale even the margins pass 2⁶³.
	for _, k := range []int64{1, 1e5, 1e10, 3e18} {
		x := table(2, 3*k, k, k, 3*k)
		checkNear(t, "χ²", must(ChiSquareTest(t.Context(), x, TestOptions{})).Statistic, 2*float64(k))
		checkNear(t, "V", CramersVStar(x, fixed(1)), 0.5)
		checkNear(t, "kappa", must(CohenKappa(x, Unweighted)), 0.5)
		checkNear(t, "tau-b", TauB(x), 0.5)
		checkNear(t, "gamma", Gamma(x), 0.8)
		checkNear(t, "odds ratio", must(OddsRatio(x, 0, 0.95)).Estimate, 9)
	}
}

func TestPValuesAreNotOneMinusTheCDF(t *testing.T) {
	// χ² = n = 1200 on 2 degrees of freedom, whose tail is exp(−χ²/2).
	x := table(3, 600, 0, 0, 0, 300, 300)
	checkP(t, "χ²", must(ChiSquareTest(t.Context(), x, TestOptions{})).PValue, math.Exp(-600))
	// R: 2 * pnorm(-30)
	checkP(t, "sign", must(SignTest(t.Context(), binary(900, 900), fixed(1), 0.5, TestOptions{})).PValue, 9.813427854296374e-198)
}

func TestContinuityCorrectionStopsAtZero(t *testing.T) {
	o := TestOptions{Continuity: true}
	yates := must(ChiSquareTest(t.Context(), table(2, 10, 10, 10, 11), o)) // |o−e| = 10/41
	if yates.Statistic != 0 || yates.PValue != 1 {
		t.Errorf("Yates gives %+v, want 0 and p = 1", yates)
	}
	checkNear(t, "T on equal discordant cells", must(McNemarStar(table(2, 9, 4, 4, 9), fixed(1), true)), 0)
	checkNear(t, "T", must(McNemarStar(table(2, 9, 2, 7, 9), fixed(1), true)), -4./3)
}

func TestContinuityCorrectionStaysOutOfV(t *testing.T) {
	checkNear(t, "V of a perfect association", CramersVStar(table(2, 3, 0, 0, 3), fixed(1)), 1)
}

func TestFisherWithNearTies(t *testing.T) {
	// With all margins 4 the tables have 1, 16, 36, 16 and 1 chances in 70.
	checkP(t, "a mirror image", must(FisherTest(table(2, 3, 1, 1, 3), TwoSided)).PValue, 34./70)
	// A table's mirror image ties with it, whatever rounding makes of the two.
	for k := int64(1); k < 1e9; k *= 7 {
		x := table(2, k, k+int64(math.Sqrt(float64(k)))+1, k+int64(math.Sqrt(float64(k)))+1, k)
		checkP(t, "a symmetric law", must(FisherTest(x, TwoSided)).PValue, 2*must(FisherTest(x, Less)).PValue)
	}
}

func TestFisherInTheFarTail(t *testing.T) {
	want := 2.0 // 2/C(1000, 500), about 7e-300
	for k := 1.0; k <= 500; k++ {
		want *= k / (500 + k)
	}
	checkP(t, "Fisher", must(FisherTest(table(2, 500, 0, 0, 500), TwoSided)).PValue, want)
}

// countingLaw counts the terms that a test sums.
type countingLaw struct {
	hypergeometric
	terms *int
}

func (d countingLaw) ratio(k, step float64) float64 {
	*d.terms++
	return d.hypergeometric.ratio(k, step)
}

func TestFisherOnMillionsSumsFewTerms(t *testing.T) {
	terms := 0
	p := exactP(countingLaw{hypergeometric{2e7, 1e7, 1e7}, &terms}, 5_002_000, TwoSided)
	// R: 2 * phyper(5001999, 1e7, 1e7, 1e7, lower.tail = FALSE)
	checkP(t, "Fisher", p, 0.07371033799054)
	if terms > 30_000 {
		t.Errorf("summed %d terms of a law with a standard deviation near 1,100", terms)
	}
}

func TestMcNemarRefusesALargerTable(t *testing.T) {
	x := table(3, 5, 1, 2, 3, 5, 1, 2, 3, 5)
	checkError(t, failure(McNemarStar(x, fixed(1), false)), "2×2, got 3×3")
	checkError(t, failure(McNemarTest(t.Context(), x, fixed(1), 0.25, TestOptions{})), "2×2, got 3×3")
}

func TestStuartMaxwellKeepsLevelsWithEqualMargins(t *testing.T) {
	// Six pairs move from the first level to the second, and six from there to
	// the third. Each link adds 6²/6, though the middle margin does not change.
	r := must(StuartMaxwellTest(table(3, 9, 6, 0, 0, 9, 6, 0, 0, 9)))
	checkNear(t, "χ²", r.Statistic, 12)
	checkNear(t, "df", r.DF, 2)
}

func TestZeroCellsChangeOnlyOnRequest(t *testing.T) {
	for _, c := range []struct {
		x    *Table
		want float64
	}{{table(2, 5, 0, 3, 4), math.NaN()}, {table(2, 0, 5, 3, 4), 0}} {
		r := must(OddsRatio(c.x, 0, 0.95))
		checkNear(t, "odds ratio", r.Estimate, c.want)
		if !math.IsNaN(r.Lower) || !math.IsNaN(r.Upper) || r.Warning == "" {
			t.Errorf("got %+v, want no bounds and a warning", r)
		}
	}
	checkNear(t, "with add", must(OddsRatio(table(2, 5, 0, 3, 4), 0.5, 0.95)).Estimate, 5.5*4.5/(0.5*3.5))
}

func TestRatiosSayThatAGroupIsEmpty(t *testing.T) {
	for _, ratio := range []func(*Table, float64, float64) (Interval, error){OddsRatio, RiskRatio} {
		for _, add := range []float64{0, 0.5} {
			if r := must(ratio(table(2, 5, 0, 7, 0), add, 0.95)); r.Warning != warnOneGroup {
				t.Errorf("add=%v: got %+v, want a warning about the empty group", add, r)
			}
		}
	}
}

func TestIntervalsStayInsideZeroToOne(t *testing.T) {
	for _, m := range []Method{Wilson, Exact} {
		for n := int64(1); n < 1e18; n *= 3 {
			none, all := must(PropInterval(binary(0, n), m, 0.95)), must(PropInterval(binary(n, n), m, 0.95))
			if none.Lower != 0 || all.Upper != 1 || !(none.Upper > 0 && none.Upper < 1) {
				t.Errorf("%s, n = %d: got %+v and %+v", m, n, none, all)
			}
			checkNear(t, "the mirrored bound", all.Lower, 1-none.Upper)
		}
	}
}

// The package never sees labels, so it cannot sort them. The SQL layer refuses
// text without declared levels.
func TestOrdinalMeasuresFollowTheGivenOrder(t *testing.T) {
	scale := table(3, 4, 0, 0, 0, 4, 0, 0, 0, 4)    // low, middle, high
	alphabet := table(3, 0, 0, 4, 4, 0, 0, 0, 4, 0) // high, low, middle
	for _, measure := range []func(*Table) float64{Gamma, TauB, SomersD} {
		checkNear(t, "in the scale's order", measure(scale), 1)
		checkNear(t, "in the alphabet's order", measure(alphabet), -1./3)
	}
}
