package stats

import (
	"math"
	"slices"
	"testing"
)

func TestCellOrderAndEmptyCellsDoNotMatter(t *testing.T) {
	got := must(NewTable(2, 2, []Cell{{Row: 1, Col: 1, Count: 4}, {Row: 0, Col: 1}, {Row: 0, Col: 0, Count: 3}}))
	if want := table(2, 3, 0, 0, 4); !slices.Equal(got.cells, want.cells) || got.N() != 7 {
		t.Errorf("got %v with n = %v, want %v", got.cells, got.N(), want.cells)
	}
}

// checkSameResults requires that two tables agree on each call of [evaluate].
func checkSameResults(t *testing.T, x, y *Table, calls ...string) {
	t.Helper()
	for _, call := range calls {
		got, gotP := evaluate(t.Context(), x, call)
		want, wantP := evaluate(t.Context(), y, call)
		for k := range want {
			checkNear(t, call, got[k], want[k])
		}
		for k := range wantP {
			checkP(t, call, gotP[k], wantP[k])
		}
	}
}

func TestEmptyLevelsCountOnlyInTargetsAndDistances(t *testing.T) {
	tight, padded := table(2, 9, 2, 3, 7), table(3, 9, 0, 2, 0, 0, 0, 3, 0, 7)
	checkSameResults(t, padded, tight, "association auto", "information auto independence", "information auto observed",
		"bergsma", "pearson", "yates", "g", "ordinal", "gk-lambda", "bowker", "stuart-maxwell")
	checkSameResults(t, weighted(2, 3, 9, 0, 2, 0, 0, 0, 3, 0, 7), weighted(2, 2, 9, 2, 3, 7), "pearson")

	checkNear(t, "entropy of the uniform target", must(Entropy(table(1, 5, 0, 0), fixed(0), Target{})), math.Log(3))
	checkNear(t, "df of the fit", must(GoodnessOfFit(table(1, 5, 0, 0), Target{})).DF, 2)
	// Levels at 0, 1 and 3: the mean distance is 2/3, and 12/9 by chance.
	gapped := table(4, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1)
	checkNear(t, "linear kappa", must(CohenKappa(gapped, Linear)), 0.5)
}

func TestEqualWeightsChangeNoEstimate(t *testing.T) {
	for _, w := range []float64{1e-100, 0.1, 1, 7, 1e100} {
		checkSameResults(t, weighted(w, 2, 9, 2, 5, 7), table(2, 9, 2, 5, 7), "association auto", "information laplace uniform",
			"bergsma", "ordinal", "kappa")
		checkSameResults(t, weighted(w, 1, 9, 2), table(1, 9, 2), "posterior 2 3 0.9")
	}
}

func TestTheScaleOfTheWeightsChangesNoError(t *testing.T) {
	for _, w := range []float64{1e-100, 0.1, 7, 1e100} {
		checkSameResults(t, weighted(w, 2, 9, 2, 5, 7), weighted(1, 2, 9, 2, 5, 7),
			"g", "residuals", "odds 0.5 0.95", "mcnemar auto less", "homogeneity auto less", "stuart-maxwell")
		checkSameResults(t, weighted(w, 1, 9, 2), weighted(1, 1, 9, 2), "interval wilson 0.9", "sign auto 0.3 less", "fit custom")
	}
}

func TestRaoScottFallsBackToKish(t *testing.T) {
	for name, x := range map[string]*Table{
		"a cycle of empty cells": weighted(2, 3, 0, 0, 4, 0, 0, 5, 3, 2, 1),
		"no variance":            weighted(2, 2, 5, 0, 0, 5),
		"over 2,500 cells":       weighted(2, 51, randomCounts(seeded(), 50*51, 1, 9)...),
	} {
		r := must(ChiSquareTest(t.Context(), x, TestOptions{}))
		if r.Method != Asymptotic || !math.IsNaN(r.DF2) || r.Warning == "" {
			t.Errorf("%s: got %+v, want Pearson's test and a warning", name, r)
		}
		checkNear(t, name, r.Statistic, x.NEffective()*math.Pow(PhiStar(x, fixed(1)), 2))
	}
}

func TestRaoScottAtItsLargest(t *testing.T) {
	// With equal weights, every design effect is N/(N−1).
	x := weighted(3, 50, randomCounts(seeded(), 50*50, 1, 9)...)
	r := must(ChiSquareTest(t.Context(), x, TestOptions{}))
	checkNear(t, "df", r.DF, 49*49)
	checkNear(t, "F", r.Statistic, (x.N()-1)*math.Pow(PhiStar(x, fixed(1)), 2)/(49*49))
}

func TestAMillionLevels(t *testing.T) {
	const n, lambda = 1e6, 0.9
	x := diagonal(n)
	// Both the independence and the uniform target put 1/n² in every cell.
	off := (1 - lambda) / n
	want := (lambda+off)*math.Log(n*(lambda+off)) + (n-1)*off*math.Log(1-lambda)
	checkNear(t, "MI", must(MutualInformation(x, fixed(lambda), Target{})), want)
	checkNear(t, "MI toward uniform", must(MutualInformation(x, fixed(lambda), UniformTarget())), want)
	checkNear(t, "V", CramersVStar(x, fixed(lambda)), lambda)
	checkNear(t, "kappa", must(CohenKappa(x, Quadratic)), 1)
	checkNear(t, "tau-b", TauB(x), 1)
}

func TestASmallGroupAllocatesTwice(t *testing.T) {
	cells := table(4, randomCounts(seeded(), 20, 0, 10)...).cells
	allocations := testing.AllocsPerRun(10, func() {
		x := must(NewTable(5, 4, cells))
		must(MutualInformation(x, AutoLambda(), Target{}))
		CramersVStar(x, AutoLambda())
	})
	if allocations > 2 {
		t.Errorf("%v allocations, want at most 2", allocations)
	}
}
