package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// TrendTest is the linear-by-linear test of association (Mantel 1963): χ² = (n−1)r² on 1 degree of
// freedom, where r is the correlation of the rows' and the columns' scores. On a survey table it is
// an F: that χ² over the design effect of the covariance.
func TrendTest(t *Table, rowScores, colScores []float64) (Test, error) {
	if err := t.checkShape(len(rowScores), len(colScores)); err != nil {
		return Test{}, err
	}
	switch {
	case t.constant():
		return t.noDegreesOfFreedom(Asymptotic), nil
	case t.DesignDF() == 0:
		return undefinedTest(RaoScott, warnNoDesignDF), nil
	}
	s := t.sample()
	l := t.layoutOf(s.shares)
	x, y := standardized(rowScores, l.r), standardized(colScores, l.c)
	f := t.figureOf(scoreCovariance(x, y), s)
	r := clamp(f.value(s.shares), -1, 1)
	if math.IsNaN(r) {
		return Test{}, fault.Argument.Errorf("the scores must be finite and not all equal; recode the levels as small numbers")
	}
	statistic := (t.observations - 1) * r * r
	warning := warnIf(t.effective(min(outsideLargest(t.rows), outsideLargest(t.cols))) < 2*smallCount,
		"under 10 observations lie outside a column's commonest level, so the p-value may be inaccurate; collect more data")
	if !t.survey {
		return chiSquareResult(statistic, 1, warning), nil
	}
	effect, effectWarning := t.designEffect(s, f)
	statistic /= effect
	return Test{statistic, 1, t.DesignDF(), fTail(statistic, 1, t.DesignDF()), RaoScott, joinWarnings(effectWarning, t.designWarning(), warning)}, nil
}

// standardized returns scores with mean 0 and variance 1 under the given shares.
func standardized(scores, shares []float64) []float64 {
	z := make([]float64, len(scores))
	origin := scores[floats.MaxIdx(shares)] // scores such as years differ in their last digits
	for i, share := range shares {
		if share > 0 {
			z[i] = scores[i]/2 - origin/2
		}
	}
	floats.Scale(1/floats.Norm(z, math.Inf(1)), z)
	floats.AddConst(-floats.Dot(z, shares), z)
	variance := 0.0
	for i, share := range shares {
		variance += share * z[i] * z[i]
	}
	floats.Scale(1/math.Sqrt(variance), z)
	return z
}
