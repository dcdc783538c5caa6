package stats

import "math"

// This file computes probabilities in the saddle-point form of Loader, "Fast and
// Accurate Computation of Binomial Probabilities" (2000). The textbook sum of
// log-gammas loses a digit for every factor of ten in the counts; this does not.

// deviance returns o·log(o/e) − (o − e), where o = e + excess and e > 0.
// It is never negative, and keeps its relative accuracy as o nears e.
func deviance(e, excess float64) float64 {
	o := e + excess
	if o <= 0 {
		return e
	}
	if math.Abs(excess) < e/8 {
		// log(o/e) = 2 atanh v = 2(v + v³/3 + v⁵/5 + …), and |v| < 1/15.
		v := excess / (o + e)
		w := v * v
		series := w * (1./3 + w*(1./5+w*(1./7+w*(1./9+w*(1./11+w*(1./13))))))
		return v * (excess + 2*o*series)
	}
	if ratio := o / e; ratio <= math.MaxFloat64 {
		return o*math.Log(ratio) - excess
	}
	return o*(math.Log(o)-math.Log(e)) - excess
}

// stirling returns log(x!) − (x log x − x) for x ≥ 0.
func stirling(x float64) float64 {
	switch {
	case x == 0:
		return 0
	case x < 16:
		logFactorial, _ := math.Lgamma(x + 1)
		return logFactorial - x*math.Log(x) + x
	}
	const logTwoPi = 1.8378770664093454835606594728112353
	w := 1 / (x * x)
	return (logTwoPi+math.Log(x))/2 + (1./12-w*(1./360-w*(1./1260-w*(1./1680-w/1188))))/x
}

// logPoisson returns the log probability of k under a Poisson law with mean
// e > 0. The caller passes excess = k − e, which it can often compute better.
func logPoisson(k, e, excess float64) float64 {
	return -deviance(e, excess) - stirling(k)
}
