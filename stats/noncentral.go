package stats

import (
	"context"
	"math"
)

// cramersVInterval bounds V by the noncentralities that would put the observed χ² in either tail.
// On a survey table n is the observations over Rao and Scott's mean design effect.
func (t *Table) cramersVInterval(ctx context.Context, level float64) (Association, error) {
	estimate := CramersVStar(t, noShrinkage)
	switch {
	case t.constant():
		return undefinedAssociation(estimate, warnConstant), nil
	case t.DesignDF() == 0:
		return undefinedAssociation(estimate, warnNoDesignDF), nil
	}
	phiSquared := t.phiSquared()
	test, err := t.independenceTest(ctx, perObservation(phiSquared), adviceMerge)
	chiSquare := test.Statistic
	if test.Method == RaoScott {
		chiSquare *= t.df()
	}
	bound := func(tail float64) float64 {
		if chiSquare == 0 {
			return 0
		}
		return min(estimate*math.Sqrt(noncentrality(chiSquare, t.df(), tail)/chiSquare), 1)
	}
	a := Association{Interval{estimate, bound((1 - level) / 2), bound((1 + level) / 2), test.Warning}, math.NaN(), test.PValue}
	switch {
	case a.Upper == 0:
		a.Warning = joinWarnings(a.Warning, "the table is nearer to independence than chance would put it, so both bounds are 0 and say little")
	case estimate > a.Upper:
		a.Warning = joinWarnings(a.Warning, "chance inflates the plain V of this table, so it lies above its own bounds; report the bounds, or cramers_v_corrected")
	}
	return a, err
}

// noncentrality returns the noncentrality parameter at which P(χ² ≥ x) equals tail, by bisection.
// It is 0 if the central distribution already has a larger tail.
func noncentrality(x, df, tail float64) float64 {
	if chiSquareTail(x, df) >= tail {
		return 0
	}
	// The root of a noncentral χ² has a standard deviation of at most 1.
	low, high := max(math.Sqrt(max(x-df, 0))-20-math.Sqrt(math.Sqrt(df))*5, 0), math.Sqrt(x)+20
	for range 48 {
		if middle := (low + high) / 2; noncentralTail(x, df, middle*middle) < tail {
			low = middle
		} else {
			high = middle
		}
	}
	return low * high
}

// noncentralTail returns P(χ² ≥ x) as the Poisson mixture of central tails on df, df+2, …
func noncentralTail(x, df, noncentrality float64) float64 {
	mean := noncentrality / 2
	if mean > 1e5 {
		return sankaranTail(x, df, noncentrality)
	}
	reach := 8*math.Sqrt(mean) + 12
	j := math.Floor(max(mean-reach, 0))
	tail, sum := chiSquareTail(x, df+2*j), 0.0
	logChance, logStep := logPoisson(j, mean, j-mean), logPoisson(df/2+j, x/2, df/2+j-x/2)
	for ; j <= mean+reach; j++ {
		sum += math.Exp(logChance) * tail
		tail += math.Exp(logStep)
		logChance += math.Log(mean / (j + 1))
		logStep += math.Log(x / (df + 2*j + 2))
	}
	return sum
}

// sankaranTail is the normal approximation of Sankaran (1963), whose error falls with the noncentrality.
func sankaranTail(x, df, noncentrality float64) float64 {
	mean, halfVariance := df+noncentrality, df+2*noncentrality
	h := 1 - 2*mean/halfVariance*(df+3*noncentrality)/halfVariance/3
	p, m := halfVariance/mean/mean, (h-1)*(1-3*h)
	z := (math.Expm1(h*math.Log(x/mean)) - h*p*(h-1-(2-h)*m*p/2)) / (h * math.Sqrt(2*p) * (1 + m*p/2))
	return normalTail(z)
}
