package stats

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// checkDraws compares a sample's tails with the exact ones, which
// TestReference checks in turn.
func checkDraws[D discrete](t *testing.T, d D) {
	t.Helper()
	const n = 20_000
	src, sample := newSource(1), make([]float64, n)
	for i := range sample {
		sample[i] = draw(d, src)
	}
	lo, _, mode, variance := d.shape()
	for _, z := range []float64{-3, -2, -1, -0.5, 0, 0.5, 1, 2, 3} {
		point, below := max(math.Floor(mode+z*math.Sqrt(variance)), lo), 0.0
		for _, k := range sample {
			if k <= point {
				below++
			}
		}
		checkShare(t, fmt.Sprintf("%+v: P(k ≤ %v)", d, point), below/n, 1-tail(d, point+1, +1), n)
	}
}

func TestDrawsFollowTheirLaw(t *testing.T) {
	for _, d := range []binomial{{1, 0.5}, {9, 0.5}, {40, 0.02}, {40, 0.97}, {1e4, 0.3}, {9e9, 0.5}, {9e9, 1e-9}} {
		checkDraws(t, d)
	}
	for _, d := range []hypergeometric{{2, 1, 1}, {24, 11, 16}, {100, 3, 90}, {1e6, 4e5, 1e5}, {1e10, 5e9, 5e9}} {
		checkDraws(t, d)
	}
}

func binomialMass(k, n, p float64) float64 { return distuv.Binomial{N: n, P: p}.Prob(k) }

// An outcome is a statistic under the null hypothesis and its probability.
type outcome struct{ z, mass float64 }

// checkBootstrap compares a bootstrap with the full list of outcomes.
func checkBootstrap(t *testing.T, test func(TestOptions) (StarTest, error), outcomes []outcome) {
	t.Helper()
	const reps = 20_000
	for side, critical := range map[Alternative]float64{TwoSided: 1.959964, Greater: 1.644854, Less: 1.644854} {
		r := must(test(TestOptions{Method: Bootstrap, Alternative: side, Reps: reps}))
		var p, size float64
		for _, o := range outcomes {
			if math.IsNaN(o.z) {
				o.z = 0
			}
			if side.orient(o.z) >= side.orient(r.Statistic)-1e-9 {
				p += o.mass
			}
			if side.orient(o.z) >= critical {
				size += o.mass
			}
		}
		checkShare(t, string(side)+" p", r.PValue, min(p, 1), reps)
		checkShare(t, string(side)+" size", r.Size, size, reps)
	}
}

func TestSignBootstrap(t *testing.T) {
	var outcomes []outcome
	for s := 0.0; s <= 10; s++ {
		outcomes = append(outcomes, outcome{(s - 3) / math.Sqrt(2.1), binomialMass(s, 10, 0.3)})
	}
	// 0 and 6 successes tie, but only up to rounding.
	checkBootstrap(t, func(o TestOptions) (StarTest, error) { return SignTest(t.Context(), binary(6, 10), fixed(0.8), 0.3, o) }, outcomes)
}

func TestHomogeneityBootstrap(t *testing.T) {
	var outcomes []outcome
	for a := 0.0; a <= 6; a++ {
		for b := 0.0; b <= 4; b++ {
			z := (b/4 - a/6) * math.Sqrt(10*6*4/((a+b)*(10-a-b)))
			outcomes = append(outcomes, outcome{z, binomialMass(a, 6, 0.3) * binomialMass(b, 4, 0.3)})
		}
	}
	x := table(2, 5, 2, 1, 2)
	checkBootstrap(t, func(o TestOptions) (StarTest, error) { return HomogeneityTest(t.Context(), x, fixed(0.5), o) }, outcomes)
}

func TestMcNemarBootstrap(t *testing.T) {
	const changed = 0.5*6/20 + 0.5*2*0.02
	var outcomes []outcome
	for m := 0.0; m <= 20; m++ {
		for up := 0.0; up <= m; up++ {
			outcomes = append(outcomes, outcome{(2*up - m) / math.Sqrt(m), binomialMass(m, 20, changed) * binomialMass(up, m, 0.5)})
		}
	}
	x := table(2, 11, 1, 5, 3)
	checkBootstrap(t, func(o TestOptions) (StarTest, error) { return McNemarTest(t.Context(), x, fixed(0.5), 0.02, o) }, outcomes)
}

func TestPermutation(t *testing.T) {
	// The 90 ways to deal six observations into three pairs all count alike,
	// and 6 of them keep every pair together.
	r := must(ChiSquareTest(t.Context(), table(3, 2, 0, 0, 0, 2, 0, 0, 0, 2), TestOptions{Method: Permutation}))
	checkShare(t, "p", r.PValue, 6./90, 9999)

	// On large counts the χ² distribution is all but exact.
	x := table(3, 1e8, 1e8+2e4, 1e8, 1e8+1e4, 1e8, 1e8)
	r = must(ChiSquareTest(t.Context(), x, TestOptions{Method: Permutation}))
	checkShare(t, "p", r.PValue, math.Exp(-r.Statistic/2), 9999)
}

func TestSeedFixesTheResult(t *testing.T) {
	for _, test := range []func(seed uint64) float64{
		func(seed uint64) float64 {
			return must(SignTest(t.Context(), binary(7, 20), fixed(1), 0.5, TestOptions{Method: Bootstrap, Seed: seed})).PValue
		},
		func(seed uint64) float64 {
			return must(ChiSquareTest(t.Context(), table(2, 6, 7, 2, 9), TestOptions{Method: Permutation, Seed: seed})).PValue
		},
	} {
		if first, again, other := test(1), test(1), test(2); first != again || first == other {
			t.Errorf("seeds 1, 1 and 2 give %v, %v and %v", first, again, other)
		}
	}
}

func TestLongLoopsStopWithTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	x := table(2, 6, 7, 2, 9)
	for name, err := range map[string]error{
		"bootstrap":   failure(HomogeneityTest(ctx, x, fixed(1), TestOptions{Method: Bootstrap})),
		"permutation": failure(ChiSquareTest(ctx, x, TestOptions{Method: Permutation})),
		"Rao–Scott":   failure(ChiSquareTest(ctx, weighted(2, 2, 6, 7, 2, 9), TestOptions{})),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v, want it canceled", name, err)
		}
	}
}
