package main

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/layers"
)

// With 400 samples a rate has a standard error of 1.1 points, so these bounds catch only a broken variance.
const quickSamples, leastRate, mostRate = 400, 1.5, 9.5

func TestLevelsHold(t *testing.T) {
	for _, s := range []survey{weightedSurveys[2], clusteredSurveys[3], replicatedSurveys[1]} {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			rates, err := s.errorRates(t.Context(), tabulations, quickSamples)
			if err != nil || len(rates) == 0 {
				t.Fatal(rates, err)
			}
			for name, rate := range rates {
				// docs/simulation.md says that a rare answer's do not hold.
				if !strings.HasSuffix(name, ", 3%") && (rate.all < leastRate || rate.all > mostRate) {
					t.Errorf("%s errs in %.1f%% of the samples", name, rate.all)
				}
			}
		})
	}
}

// The samples are hard enough for the test above to fail.
func TestIgnoringTheClustersBreaksTheLevels(t *testing.T) {
	ignored := survey{draw: func(rng *rand.Rand) (surveySample, error) {
		return surveySample{rows: drawClusters(rng, 1, 30), finish: (*layers.Stack).Total}, nil
	}}
	rates, err := ignored.errorRates(t.Context(), tabulations, quickSamples/2)
	if got := rates["`sign_test`, 30%"].all; err != nil || got < 1.5*mostRate {
		t.Errorf("the sign test errs in only %.1f%% of the samples (%v)", got, err)
	}
}

func TestWeightsRestoreThePopulation(t *testing.T) {
	var agreeing, weight, total float64
	const n = 20_000
	for _, r := range drawRows(rand.New(rand.NewPCG(seed, 0)), n, byAnswer) {
		yes := float64(r.answers[agree])
		agreeing, weight, total = agreeing+yes, weight+yes*r.weight, total+r.weight
	}
	checkNear(t, "the share of rows", agreeing/n, 0.1/0.8, 0.01)
	checkNear(t, "the weighted share", weight/total, 0.3, 0.02)
}
