package stats

import (
	"cmp"
	"math"
	"testing"
)

// The theorems of Kalina's paper, with the corrections in docs/methods.md.

const trials = 300

func TestBetaEstimateLiesBetweenDataAndPriorWithinOrderOneOverN(t *testing.T) {
	rng := seeded()
	for range trials {
		n := 1 + rng.Int64N(1<<rng.IntN(30))
		a, b := 10*rng.ExpFloat64(), 10*rng.ExpFloat64()
		x := binary(rng.Int64N(n+1), n)
		mle, prior, estimate := must(PropMLE(x)), a/(a+b), must(PropBeta(x, a, b))
		if estimate < min(mle, prior) || estimate > max(mle, prior) || math.Abs(estimate-mle) > (a+b)/float64(n) {
			t.Errorf("n = %d, Beta(%v, %v): estimate %v from MLE %v", n, a, b, estimate, mle)
		}
		checkNear(t, "Table 1's shrinkage form", must(PropStar(x, must(BetaLambda(a, b)), prior)), estimate)
	}
}

func TestLaplaceShrinksMoreThanJeffreys(t *testing.T) {
	for n := int64(1); n <= 60; n++ {
		var laplaceShift, jeffreysShift float64
		for s := range n + 1 {
			x := binary(s, n)
			mle, laplace, jeffreys := must(PropMLE(x)), must(PropBeta(x, 1, 1)), must(PropBeta(x, 0.5, 0.5))
			if cmp.Compare(jeffreys, laplace) != cmp.Compare(2*s, n) {
				t.Errorf("%d of %d: Laplace %v, Jeffreys %v", s, n, laplace, jeffreys)
			}
			laplaceShift, jeffreysShift = max(laplaceShift, math.Abs(laplace-mle)), max(jeffreysShift, math.Abs(jeffreys-mle))
		}
		checkNear(t, "the largest Laplace shift", laplaceShift, 1/float64(n+2))
		checkNear(t, "the largest Jeffreys shift", jeffreysShift, 1/float64(2*(n+1)))
	}
}

func TestStarStatisticsAreThoseOfTheShrunkenShares(t *testing.T) {
	rng := seeded()
	for range trials {
		counts, lambda, tau := randomCounts(rng, 4, 1, 50), rng.Float64(), rng.Float64()/2
		a, b, c, d := float64(counts[0]), float64(counts[1]), float64(counts[2]), float64(counts[3])
		n, l, x := a+b+c+d, fixed(lambda), table(2, counts...)
		toward := func(share, target float64) float64 { return lambda*share + (1-lambda)*target }

		checkNear(t, "S*", must(SignStar(table(1, counts[:2]...), l, 0.5)), 2*math.Sqrt(a+b)*(toward(b/(a+b), 0.5)-0.5))
		z := (toward(d/(b+d), (c+d)/n) - toward(c/(a+c), (c+d)/n)) * math.Sqrt(n*(a+c)*(b+d)/((a+b)*(c+d)))
		checkNear(t, "Z*", must(HomogeneityStar(x, l)), z)
		checkNear(t, "T*", must(McNemarStar(x, l, false)), n/math.Sqrt(b+c)*(toward(b/n, tau)-toward(c/n, tau)))
		checkNear(t, "φ*", PhiStar(x, l), math.Sqrt(z*z/n))
		checkNear(t, "C*", ContingencyStar(x, l), math.Sqrt(z*z/(z*z+n)))
		checkNear(t, "V*", CramersVStar(x, l), math.Sqrt(z*z/n))
		checkNear(t, "χ²", must(ChiSquareTest(t.Context(), x, TestOptions{})).Statistic, z*z/(lambda*lambda))
		checkNear(t, "Z* with the groups swapped", must(HomogeneityStar(table(2, counts[1], counts[0], counts[3], counts[2]), l)), -z)
	}
}

func TestStarStatisticsOverLambdaAreStandardNormalUnderTheNull(t *testing.T) {
	const samples, n, lambda = 4000, 100_000, 0.6
	src, l := newSource(1), fixed(lambda)
	successes := func(n int64, p float64) int64 { return int64(draw(binomial{float64(n), p}, src)) }
	for name, statistic := range map[string]func() float64{
		"S*": func() float64 { return must(SignStar(binary(successes(n, 0.3), n), l, 0.3)) },
		"Z*": func() float64 {
			a, b := successes(n, 0.3), successes(2*n, 0.3)
			return must(HomogeneityStar(table(2, n-a, 2*n-b, a, b), l))
		},
		"T*": func() float64 {
			changed := successes(n, 0.2)
			up := successes(changed, 0.5)
			return must(McNemarStar(table(2, n-changed, up, changed-up, 0), l, false))
		},
	} {
		src.Seed(1, 1)
		below := map[float64]int{}
		for range samples {
			z := statistic() / lambda
			for _, point := range []float64{-1.96, -1, 0, 1, 1.96} {
				if z <= point {
					below[point]++
				}
			}
		}
		for point, want := range map[float64]float64{-1.96: 0.025, -1: 0.1587, 0: 0.5, 1: 0.8413, 1.96: 0.975} {
			checkShare(t, name+"/λ's distribution", float64(below[point])/samples, want, samples)
		}
	}
}

func TestLambdaMovesNeitherAsymptoticNorExactPValues(t *testing.T) {
	x := table(2, 12, 1, 5, 3)
	for _, o := range []TestOptions{{Method: Asymptotic}, {Method: Exact}} {
		pValues := func(l Lambda) [3]float64 {
			return [3]float64{
				must(SignTest(t.Context(), binary(3, 11), l, 0.5, o)).PValue,
				must(HomogeneityTest(t.Context(), x, l, o)).PValue,
				must(McNemarTest(t.Context(), x, l, 0.25, o)).PValue,
			}
		}
		for _, l := range []Lambda{fixed(0), fixed(0.3), AutoLambda()} {
			if got, want := pValues(l), pValues(fixed(1)); got != want {
				t.Errorf("%s with %v: p = %v, want %v", o.Method, l, got, want)
			}
		}
	}
}

func TestRegularizationKeepsOrderAtEqualN(t *testing.T) {
	rng := seeded()
	sample := func() *Table {
		c := randomCounts(rng, 3, 1, 300)
		return table(2, c[0], c[1], c[2], 1000-c[0]-c[1]-c[2])
	}
	for range trials {
		x, y, l := sample(), sample(), fixed(0.01+0.99*rng.Float64())
		zx, zy := must(HomogeneityStar(x, fixed(1))), must(HomogeneityStar(y, fixed(1)))
		bySize := cmp.Compare(math.Abs(zx), math.Abs(zy))
		if cmp.Compare(must(HomogeneityStar(x, l)), must(HomogeneityStar(y, l))) != cmp.Compare(zx, zy) ||
			cmp.Compare(PhiStar(x, l), PhiStar(y, l)) != bySize ||
			cmp.Compare(ContingencyStar(x, l), ContingencyStar(y, l)) != bySize {
			t.Errorf("%v changes the order of %v and %v", l, x.cells, y.cells)
		}
	}
}

func TestInformationIsZeroExactlyUnderIndependence(t *testing.T) {
	rng := seeded()
	for range trials {
		rows, cols, l := randomCounts(rng, 3, 1, 1e9), randomCounts(rng, 4, 1, 1e9), fixed(0.01+0.99*rng.Float64())
		var counts []int64
		for _, r := range rows {
			for _, c := range cols {
				counts = append(counts, r*c)
			}
		}
		if mi := must(MutualInformation(table(4, counts...), l, Target{})); mi != 0 {
			t.Errorf("%v: MI = %v, want 0", counts, mi)
		}
		counts[rng.IntN(len(counts))]++
		if mi := must(MutualInformation(table(4, counts...), l, Target{})); !(mi > 0) {
			t.Errorf("%v: MI = %v, want more than 0", counts, mi)
		}
	}
	if mi := must(MutualInformation(table(2, 81, 9, 9, 1), fixed(0.5), UniformTarget())); mi < 0.01 {
		t.Errorf("the uniform target gives an independent table MI = %v, want it clearly positive", mi)
	}
}

func TestZeroCountsDropOutUnderTheObservedTarget(t *testing.T) {
	rng := seeded()
	for range trials {
		x, lambda := table(4, append(randomCounts(rng, 11, 0, 2), 1)...), rng.Float64()
		var shares [3][4]float64
		var rows [3]float64
		var cols [4]float64
		for _, c := range x.cells {
			q := lambda*float64(c.Count)/x.N() + (1-lambda)/float64(len(x.cells))
			shares[c.Row][c.Col] = q
			rows[c.Row] += q
			cols[c.Col] += q
		}
		want := 0.0
		for _, c := range x.cells {
			q := shares[c.Row][c.Col]
			want += q * math.Log(q/(rows[c.Row]*cols[c.Col]))
		}
		checkNear(t, "MI", must(MutualInformation(x, fixed(lambda), ObservedTarget())), want)
	}
}
