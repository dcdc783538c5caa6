package main

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/sqlstat/sqlstat/stats"
)

func checkNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func TestPopulationsHaveTheStatedAssociationAndMargins(t *testing.T) {
	for _, shape := range shapes {
		for _, v := range strengths {
			p := newPopulation(shape[0], shape[1], v)
			checkNear(t, "V", p.cramersV(), v, 1e-9)
			rows, cols := p.margins()
			checkNear(t, "the first row over the last", rows[0]/rows[p.rows-1], 3, 1e-6)
			checkNear(t, "the first column over the last", cols[0]/cols[p.cols-1], 3, 1e-6)
		}
	}
}

func TestMillerMadow(t *testing.T) {
	got, err := sample{2, []int64{5, 0, 0, 5}}.estimate()
	if err != nil {
		t.Fatal(err)
	}
	// All three entropies are log 2 + 1/20.
	checkNear(t, "MI", got[millerMadow], math.Ln2+0.05, 1e-12)
}

func TestErrorOfVUnderIndependence(t *testing.T) {
	rmse, err := newPopulation(3, 3, 0).rootMeanSquaredErrors(rand.New(rand.NewPCG(seed, 0)), 200)
	if err != nil {
		t.Fatal(err)
	}
	// V² = χ²/2n, and χ² averages its 4 degrees of freedom.
	checkNear(t, "RMSE", rmse[plugInV], math.Sqrt(4./400), 0.004)
}

func TestSizeOfTheSignTest(t *testing.T) {
	h := signNull(0.5)
	got, err := h.size(t.Context(), h.tally(rand.New(rand.NewPCG(seed, 0)), 10), stats.Asymptotic)
	if err != nil {
		t.Fatal(err)
	}
	// It rejects at 0, 1, 9 and 10 successes.
	checkNear(t, "size", got, 22./1024, 0.004)
}

func TestMeanRatioIsGeometric(t *testing.T) {
	results := []result{{rmse: [estimators]float64{plugInV: 2, autoV: 1}}, {rmse: [estimators]float64{plugInV: 1, autoV: 8}}}
	checkNear(t, "ratio", meanRatio(results, autoV), 2, 1e-12)
}
