package stats

import "testing"

func TestUncertaintyOfANearlyConstantOutcome(t *testing.T) {
	// Only the target fills the second row, so H(x) is under 1e-24.
	// The values are (H(x) + H(y) − H(x,y))/H(x) in 120 digits, from mpmath.
	for _, c := range []struct {
		x    *Table
		want float64
	}{
		{table(2, 220435346, 286961784648679168, 0, 0), 0.1583321678121535},
		{table(2, 1, 1000000000000000000, 0, 0), 0.2395792992130754},
		{table(3, 3, 0, 700000000000000000, 0, 0, 0), 0.4815151323549471},
	} {
		checkNear(t, "U", must(Uncertainty(c.x, AutoLambda(), UniformTarget())), c.want)
	}
}
