package stats

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestErrorsNameTheCause(t *testing.T) {
	ctx, one := t.Context(), fixed(1)
	x, survey, coin := table(2, 6, 7, 2, 9), weighted(2, 2, 6, 7, 2, 9), binary(3, 10)
	surveyOf := func(cells ...Cell) error { return failure(NewSurveyTable(2, 1, cells)) }
	chain := make([]Cell, 1000)
	for i := range chain {
		chain[i] = Cell{Row: i, Col: i + 1, Count: 1}
	}
	for want, err := range map[string]error{
		"rows and columns, got -1×2":     failure(NewTable(-1, 2, nil)),
		"(2, 0) is outside":              failure(NewTable(2, 2, []Cell{{Row: 2}})),
		"(0, 0) is given twice":          failure(NewTable(2, 2, []Cell{{Count: 1}, {Count: 2}})),
		"not be negative, got -1":        failure(FromCounts([][]int64{{-1}})),
		"2 counts like the first":        failure(FromCounts([][]int64{{1, 2}, {3}})),
		"negative or NaN":                surveyOf(Cell{0, 0, 1, -1, 1}),
		"must be finite, got 1e+200":     surveyOf(Cell{0, 0, 1, 1e200, math.Inf(1)}),
		"for the weight 1e-160; rescale": surveyOf(Cell{0, 0, 1, 1e-160, 1e-320}),
		"both zero or both positive":     surveyOf(Cell{0, 0, 1, 0, 0}),
		"within a factor":                surveyOf(Cell{0, 0, 1, 1e-100, 1e-200}, Cell{1, 0, 1, 1e100, 1e200}),
		"effective n of 4 from 2":        surveyOf(Cell{0, 0, 2, 2, 1}),

		"lambda must be between 0 and 1, got 1.5": failure(FixedLambda(1.5)),
		"lambda must be between 0 and 1, got NaN": failure(FixedLambda(math.NaN())),
		"positive and finite, got 0 and 1":        failure(PropBeta(coin, 0, 1)),
		"target must be between":                  failure(PropStar(coin, one, 2)),
		"p0 must be strictly":                     failure(SignStar(coin, one, 1)),
		"level must be strictly":                  failure(PropInterval(coin, Wilson, 95)),
		"tau must be between 0 and 0.5":           failure(McNemarTest(ctx, x, one, 0.6, TestOptions{})),
		"add must be finite":                      failure(OddsRatio(x, -1, 0.95)),
		"none, linear, quadratic":                 failure(CohenKappa(x, "cubic")),
		"must be square":                          failure(BowkerTest(coin)),
		"must be 2×1, got 2×2":                    failure(PropMAP(x, 1, 1)),

		"finite and not negative, got -1": failure(CustomTarget([]float64{1, -1})),
		"at least one positive":           failure(CustomTarget([]float64{0, 0})),
		"each cell of the 2×2 table":      failure(MutualInformation(x, one, must(CustomTarget([]float64{1})))),
		"needs two columns":               failure(Entropy(coin, one, IndependenceTarget())),

		"two-sided, greater, less":       failure(FisherTest(x, "up")),
		"asymptotic, permutation":        failure(ChiSquareTest(ctx, x, TestOptions{Method: Exact})),
		"wilson, exact":                  failure(PropInterval(coin, Bootstrap, 0.95)),
		"is two-sided":                   failure(ChiSquareTest(ctx, x, TestOptions{Alternative: Less})),
		"needs a 2×2 table":              failure(ChiSquareTest(ctx, diagonal(3), TestOptions{Continuity: true})),
		"this test has no continuity":    failure(SignTest(ctx, coin, one, 0.5, TestOptions{Continuity: true})),
		"survey table has no continuity": failure(ChiSquareTest(ctx, survey, TestOptions{Continuity: true})),

		"exact method needs plain counts":       failure(FisherTest(survey, TwoSided)),
		"bootstrap method needs plain counts":   failure(HomogeneityTest(ctx, survey, one, TestOptions{Method: Bootstrap})),
		"permutation method needs plain counts": failure(ChiSquareTest(ctx, survey, TestOptions{Method: Permutation})),
		"observations, got 10000000001":         failure(FisherTest(table(2, 1e10, 1, 0, 0), TwoSided)),
		"reps must be between":                  failure(SignTest(ctx, coin, one, 0.5, TestOptions{Reps: 1e7 + 1})),
		"use reps=6250":                         failure(ChiSquareTest(ctx, diagonal(400), TestOptions{Method: Permutation})),
		"1001×1001 table is over the limit":     failure(Residuals(diagonal(1001))),
		"over 1000 levels":                      failure(StuartMaxwellTest(must(NewTable(1001, 1001, chain)))),
	} {
		checkError(t, err, want)
	}
}

func TestWarnings(t *testing.T) {
	ctx, one := t.Context(), fixed(1)
	pearson := func(x *Table, m Method) string { return must(ChiSquareTest(ctx, x, TestOptions{Method: m})).Warning }
	for i, c := range []struct{ got, want string }{
		{pearson(table(2, 5, 5, 5, 5), Asymptotic), ""},
		{pearson(table(2, 5, 5, 5, 4), Asymptotic), "(the smallest is 4.3), so the p-value may be inaccurate; use method=permutation"},
		// Cochran's rule lets a fifth of the expected counts be under 5, but none under 1.
		{pearson(table(5, 9, 9, 9, 9, 1, 9, 9, 9, 9, 1), Asymptotic), ""},
		{pearson(table(4, 9, 9, 9, 1, 9, 9, 9, 1), Asymptotic), "the smallest is 1.0"},
		{pearson(table(5, 9, 9, 9, 9, 1, 9, 9, 9, 9, 0), Asymptotic), "the smallest is 0.5"},
		{pearson(table(2, 5, 5, 5, 4), Permutation), ""},
		{pearson(weighted(100, 2, 5, 5, 5, 4), Asymptotic), "merge rare levels"},
		{pearson(table(2, 5, 5, 0, 0), Asymptotic), "constant"},
		{must(SignTest(ctx, binary(3, 9), one, 0.5, TestOptions{})).Warning, "method=exact"},
		{must(McNemarTest(ctx, table(2, 5, 0, 0, 5), one, 0.25, TestOptions{})).Warning, "discordant"},
		{must(FisherTest(table(2, 5, 0, 3, 4), TwoSided)).Warning, "add=0.5"},
		{must(GoodnessOfFit(binary(3, 9), must(CustomTarget([]float64{1, 0})))).Warning, "rules out a level"},
		{must(PropPosterior(binary(0, 9), 0.5, 1, 0.95)).Warning, "under 1"},
		{must(PropPosterior(binary(1, 9), 0.5, 1, 0.95)).Warning, ""},
		{must(PropPosterior(binary(9, 9), 1, 1, 0.95)).Warning, ""},
	} {
		if !strings.Contains(c.got, c.want) || c.want == "" && c.got != "" {
			t.Errorf("case %d warns %q, want %q", i, c.got, c.want)
		}
	}
}

func TestNothingToTestGivesPOfOne(t *testing.T) {
	agreed := table(2, 5, 0, 0, 5)
	checkP(t, "Fisher", must(FisherTest(table(2, 5, 4, 0, 0), TwoSided)).PValue, 1)
	checkP(t, "McNemar", must(McNemarTest(t.Context(), agreed, fixed(1), 0.25, TestOptions{Method: Exact})).PValue, 1)
	checkP(t, "Bowker", must(BowkerTest(agreed)).PValue, 1)
	checkP(t, "Stuart–Maxwell", must(StuartMaxwellTest(agreed)).PValue, 1)
}

func TestAutoLambdaAtItsEdges(t *testing.T) {
	auto := AutoLambda()
	checkNear(t, "data equal the target", must(EstimateLambda(table(2, 3, 3, 3, 3), UniformTarget())), 0)
	checkNear(t, "no degrees of freedom", must(EstimateLambda(table(2, 3, 9), Target{})), 0)
	checkNear(t, "one observation", must(PropStar(binary(1, 1), auto, 0.1)), 0.1)
	checkNear(t, "an infinite z", must(PropStar(binary(3, 10), auto, 0)), 0.3)
	checkNear(t, "an undefined z", must(PropStar(binary(10, 10), auto, 1)), 1)
}

func TestBenjaminiHochberg(t *testing.T) {
	// R: p.adjust(c(0.04, NA, 0.01, 0.9, 0.03), "BH")
	got, want := BenjaminiHochberg([]float64{0.04, math.NaN(), 0.01, 0.9, 0.03}), []float64{0.16 / 3, math.NaN(), 0.04, 0.9, 0.16 / 3}
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return within(a, b, 1e-15, 0) }) {
		t.Errorf("got %v, want %v", got, want)
	}
}
