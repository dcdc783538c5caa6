package main

import (
	"math/rand/v2"
)

// This file draws survey samples from a population in which every null hypothesis is true.
//
// The questions are independent of each other, and the paired ones are symmetric. A respondent
// gives the answer of their cluster with some probability, which keeps both facts. They are then
// sampled with the probability 1/weight, so a weight may depend on the answers.

// A question is an index into [respondent.answers].
type question int

const (
	agree  question = iota // 2 levels
	group                  // 2 levels
	rare                   // 2 levels
	answer                 // 4 levels
	region                 // 3 levels
	change                 // the 2×2 cells of a paired question
	move                   // the 3×3 cells of a paired question
	questions
)

var populationShares = [questions][]float64{
	agree:  {0.7, 0.3},
	group:  {0.6, 0.4},
	rare:   {0.97, 0.03},
	answer: {0.35, 0.3, 0.2, 0.15},
	region: {0.45, 0.35, 0.2},
	change: {0.4, 0.15, 0.15, 0.3},
	move:   {0.2, 0.1, 0.06, 0.1, 0.18, 0.08, 0.06, 0.08, 0.14},
}

type respondent struct {
	answers          [questions]uint32
	weight           float64
	stratum, cluster uint32
}

func drawAnswers(rng *rand.Rand) (answers [questions]uint32) {
	for q, shares := range populationShares {
		for u := rng.Float64(); u > shares[answers[q]] && int(answers[q]) < len(shares)-1; answers[q]++ {
			u -= shares[answers[q]]
		}
	}
	return answers
}

// A weighting gives the part of a weight that depends on the answers. It is at least 1.
type weighting func(answers [questions]uint32) float64

func atRandom([questions]uint32) float64 { return 1 }

func byGroup(a [questions]uint32) float64 { return thrice(a[group] == 1) * thrice(a[region] == 0) }

func byAnswer(a [questions]uint32) float64 {
	return thrice(a[agree] == 1) * thrice(a[answer] == 0) * thrice(a[change] == 1 || a[move] == 1)
}

func thrice(condition bool) float64 {
	if condition {
		return 3
	}
	return 1
}

// sampled gives r a weight, and reports whether r is in the sample.
func (r *respondent) sampled(rng *rand.Rand, w weighting) bool {
	r.weight = w(r.answers) * (1 + 3*rng.Float64())
	return rng.Float64()*r.weight < 1
}

func drawRows(rng *rand.Rand, n int, w weighting) (sample []respondent) {
	for len(sample) < n {
		if r := (respondent{answers: drawAnswers(rng)}); r.sampled(rng, w) {
			sample = append(sample, r)
		}
	}
	return sample
}

const (
	// About a quarter of a cluster's people are sampled.
	clusterPeople = 80
	// Two of them both give their cluster's answer with the square of this probability.
	conformity = 0.35
)

func stratumOf(cluster, strata, clusters int) uint32 { return uint32(cluster * strata / clusters) }

func drawClusters(rng *rand.Rand, strata, clusters int) (sample []respondent) {
	for c := range clusters {
		shared := drawAnswers(rng)
		for range clusterPeople {
			r := respondent{answers: drawAnswers(rng), stratum: stratumOf(c, strata, clusters), cluster: uint32(c)}
			for q := range questions {
				if rng.Float64() < conformity {
					r.answers[q] = shared[q]
				}
			}
			if r.sampled(rng, byGroup) {
				sample = append(sample, r)
			}
		}
	}
	return sample
}
