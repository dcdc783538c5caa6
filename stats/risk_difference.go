package stats

import (
	"cmp"
	"math"
)

// RiskDifference returns the success rate of group B less that of group A, for a 2×2 table, with
// Newcombe's (1998) hybrid score interval: each side adds, in squares, how far the two rates'
// Wilson bounds reach that way. On a survey table those are the bounds of [Shares], and the sum
// allows for the correlation of two groups that share clusters (Zou and Donner 2008).
func RiskDifference(t *Table, level float64) (Interval, error) {
	e, err := t.newShareEstimator(WithinColumn, Wilson, level)
	switch err = cmp.Or(t.checkShape(2, 2), err); {
	case err != nil:
		return Interval{}, err
	case t.empty():
		return unbounded(math.NaN(), warnEmpty), nil
	case t.liveCols < 2:
		return unbounded(math.NaN(), "one of the two groups has no observations, so there is no difference; include rows of both"), nil
	}
	a, b := e.at(1, 0), e.at(1, 1)
	estimate := clamp(t.fourfold().determinant()/(t.cols[0].hi*t.cols[1].hi), -1, 1)
	if t.DesignDF() == 0 {
		return unbounded(estimate, warnNoDesignDF), nil
	}
	correlation := 0.0
	if t.design != nil && a.SE > 0 && b.SE > 0 {
		s := e.quarters.around(0, 0)
		variance, _ := s.variance(rateDifference(s.shares), s.shares)
		correlation = clamp((a.SE*a.SE+b.SE*b.SE-variance)/(2*a.SE*b.SE), -1, 1)
	}
	reach := func(x, y float64) float64 { return math.Sqrt(max(x*x+y*y-2*correlation*x*y, 0)) }
	return Interval{
		Estimate: estimate,
		Lower:    max(estimate-reach(b.Estimate-b.Lower, a.Upper-a.Estimate), -1),
		Upper:    min(estimate+reach(b.Upper-b.Estimate, a.Estimate-a.Lower), 1),
		Warning:  cmp.Or(a.Warning, b.Warning),
	}, nil
}

// rateDifference is group B's success rate less group A's, as a figure of a 2×2 table's cells, row
// by row.
func rateDifference(p []float64) figure {
	sizeA, sizeB := p[0]+p[2], p[1]+p[3]
	return figure{
		func(p []float64) float64 { return p[3]/(p[1]+p[3]) - p[2]/(p[0]+p[2]) },
		[]float64{p[2] / sizeA / sizeA, -p[3] / sizeB / sizeB, -p[0] / sizeA / sizeA, p[1] / sizeB / sizeB},
	}
}
