package stats

import "math"

// defined turns an infinity into NaN and −0 into 0.
func defined(x float64) float64 {
	switch {
	case math.IsInf(x, 0):
		return math.NaN()
	case x == 0:
		return 0
	}
	return x
}

// clamp keeps a result that rounding may have pushed out of [lo, hi] inside it.
// NaN stays NaN.
func clamp(x, lo, hi float64) float64 { return min(max(defined(x), lo), hi) }

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}
