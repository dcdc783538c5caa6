package stats

import (
	"math"
	"strings"
	"testing"
)

// The catalog's tests hold these functions to R. Here are the cases that R cannot judge.

func TestIntervalsHaveTheEstimatesOfThePlainMeasures(t *testing.T) {
	rng := seeded()
	for range 300 {
		levels := 2 + rng.IntN(4)
		x := table(levels, randomCounts(rng, levels*levels, 0, 1+rng.Int64N(30))...)
		for m, want := range map[Measure]float64{
			GammaMeasure: Gamma(x), TauBMeasure: TauB(x), SomersDMeasure: SomersD(x), GKLambdaMeasure: GKLambda(x),
			KappaMeasure: must(CohenKappa(x, Linear)), UncertaintyMeasure: must(Uncertainty(x, fixed(1), Target{})),
		} {
			checkNear(t, string(m), must(AssociationInterval(t.Context(), x, m, Linear, 0.95)).Estimate, want)
		}
	}
}

func TestIntervalsStayInRange(t *testing.T) {
	rng := seeded()
	for range 1500 {
		levels := 1 + rng.IntN(4)
		x := extremeTable(rng, levels, levels)
		m := pick(rng, GammaMeasure, TauBMeasure, TauCMeasure, SomersDMeasure, SpearmanMeasure, KappaMeasure,
			GKLambdaMeasure, GKTauMeasure, UncertaintyMeasure, InformationMeasure, CramersVMeasure)
		a, c := must(AssociationInterval(t.Context(), x, m, Unweighted, 0.95)), rangeCheck{t, x}
		if math.IsNaN(a.Lower+a.Upper+a.PValue) && a.Warning != "" {
			continue
		}
		c.between(string(m)+" lower", a.Lower, -1, a.Upper, true)
		c.between(string(m)+" upper", a.Upper, -1, math.Log(4), true)
		c.between(string(m)+" p", a.PValue, 0, 1, true)
	}
}

// Both tables with the margins of the first are as extreme as it, so a p-value of 0 would be false.
func TestNoErrorUnderTheNullGivesNoPValue(t *testing.T) {
	for _, x := range []*Table{table(2, 1, 0, 0, 1), table(3, 0, 0, 7, 0, 7, 0, 7, 0, 0)} {
		for _, m := range []Measure{GammaMeasure, TauBMeasure, TauCMeasure, SomersDMeasure} {
			if a := must(AssociationInterval(t.Context(), x, m, Unweighted, 0.95)); !math.IsNaN(a.PValue) || !strings.Contains(a.Warning, "no p-value") {
				t.Errorf("%s: got %+v, want no p-value and a warning", m, a)
			}
		}
	}
}

func TestNoncentralTailsMeet(t *testing.T) {
	const noncentrality = 2e5 // where one method gives way to the other
	for _, z := range []float64{-2, 0, 2} {
		x := noncentrality + 12 + z*2*math.Sqrt(noncentrality)
		if exact, near := noncentralTail(x, 12, noncentrality), sankaranTail(x, 12, noncentrality); !within(near, exact, 1e-5, 0) {
			t.Errorf("at %v the series gives %v and the approximation %v", x, exact, near)
		}
	}
}

func TestLargeFisher(t *testing.T) {
	// An empty level makes a 2×2 table take the other method.
	rng := seeded()
	for range 200 {
		n := randomCounts(rng, 4, 0, 40)
		checkP(t, "2×3", must(FisherTest(table(3, n[0], 0, n[1], n[2], 0, n[3]), TwoSided)).PValue, must(FisherTest(table(2, n...), TwoSided)).PValue)
	}
	checkError(t, failure(FisherTest(table(3, 1, 2, 3, 4, 5, 6), Less)), "needs a 2×2 table")
	checkError(t, failure(FisherTest(table(6, randomCounts(rng, 36, 50, 500)...), TwoSided)), "method=permutation")
}

// Levels that never share a layer leave a singular covariance, where R gives up.
func TestCMHOfDisjointLayers(t *testing.T) {
	first, second := table(3, 9, 3, 0, 4, 8, 0, 0, 0, 0), table(3, 0, 0, 0, 0, 5, 2, 0, 6, 7)
	both := must(CMHTest(t.Context(), []*Table{first, second}, false))
	// Alone, a layer gives Pearson's χ² times (n−1)/n.
	checkNear(t, "χ²", both.Statistic, 23*first.phiSquared()+19*second.phiSquared())
	checkNear(t, "df", both.DF, 2)
}
