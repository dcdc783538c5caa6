package main

import (
	"math"
	"math/rand/v2"
)

type dice struct{ *rand.Rand }

func (d dice) chance(p float64) bool { return d.Float64() < p }

// pick returns an index with the given probabilities.
func (d dice) pick(shares ...float64) int {
	u := d.Float64()
	for i, share := range shares {
		if u -= share; u < 0 {
			return i
		}
	}
	return len(shares) - 1
}

// skip leaves a question unanswered with probability p.
func (d dice) skip(p float64, answer string) string {
	if d.chance(p) {
		return ""
	}
	return answer
}

// likert cuts a latent score into five steps, 0 to 4.
func likert(score float64) int {
	return int(min(4, max(0, math.Round(score/0.9+2))))
}

func yesNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
