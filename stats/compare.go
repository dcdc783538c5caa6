package stats

import (
	"math"
)

// minComparedBase is the customary least base of a column that is tested.
const minComparedBase = 30

// A ColumnBase describes the observations in one column.
type ColumnBase struct {
	N    float64
	Kish float64 // (Σw)²/Σw², or N without weights
	// Small is set under 30 observations or 8 clusters, where a difference is not tested.
	Small bool
}

// ColumnBases returns the base of each column.
func ColumnBases(t *Table) []ColumnBase {
	bases, squares := make([]ColumnBase, len(t.cols)), make([]float64, len(t.cols))
	for k := range t.cells {
		c := &t.cells[k]
		bases[c.Col].N += float64(c.Count)
		squares[c.Col] += t.square(c)
	}
	_, clusters := t.clustersOfLevels()
	for j := range bases {
		b := &bases[j]
		b.Kish, b.Small = b.N, b.N < minComparedBase || clusters[j] < minClusters
		if t.survey && b.N > 0 {
			b.Kish = t.cols[j].hi / squares[j] * t.cols[j].hi
		}
	}
	return bases
}

// A Difference compares the shares that one row has in two columns.
type Difference struct {
	Col, Other int     // Col < Other
	Estimate   float64 // the share in Col less that in Other
	SE         float64
	PValue     float64
}

// CompareShares tests, for each two columns whose bases are not small, that a
// row of the table has the same share in both. Adjust the p-values with [Holm].
//
// PValue is the larger of two two-sided p-values, both from t on the design's
// degrees of freedom, or on n − 1 for plain counts. One is of the difference over
// its standard error, which allows for the design. The other is of the pooled
//
//	z = (p₁ − p₂) / √(p(1−p)(1/n₁ + 1/n₂)),  p = (n₁p₁ + n₂p₂)/(n₁ + n₂),
//
// on the columns' Kish sizes. It restrains the first where a rare answer happens
// to be absent from a column, which then seems to have no error at all.
//
// Two columns may lie in only some of the clusters, as two regions do. The design's
// degrees of freedom are then too many: with ten columns of eight clusters each,
// Holm's method at 5% found a false difference in 21% of samples. So where the two
// columns' clusters have fewer, the difference must also pass Welch's test on those.
//
// The result is empty if the design has no degrees of freedom or no such row.
func CompareShares(t *Table, row int) []Difference {
	df := t.DesignDF()
	if !t.survey {
		df = t.observations - 1
	}
	if df <= 0 || row < 0 || row >= len(t.rows) {
		return nil
	}
	q := t.quarters()
	var columns []comparedColumn
	var differences []Difference
	for j, base := range ColumnBases(t) {
		if base.Small {
			continue
		}
		b := t.newComparedColumn(q.around(row, j), j, base)
		for _, a := range columns {
			differences = append(differences, compareColumns(a, b, df))
		}
		columns = append(columns, b)
	}
	return differences
}

func compareColumns(a, b comparedColumn, df float64) Difference {
	s := sideBySide(b.sample, a.sample)
	p1, p2 := s.shares[3]/(s.shares[3]+s.shares[1]), s.shares[2]/(s.shares[2]+s.shares[0])
	variance, _ := s.variance(rateDifference(s.shares), s.shares)
	d := Difference{Col: a.index, Other: b.index, Estimate: p1 - p2, SE: math.Sqrt(variance), PValue: 1}
	if p1 == p2 {
		return d
	}
	twoSided := func(variance, df float64) float64 {
		if variance == 0 {
			return 0
		}
		return 2 * tTail(math.Abs(d.Estimate)/math.Sqrt(variance), df)
	}
	pooled := (a.kish*p1 + b.kish*p2) / (a.kish + b.kish)
	// On the same degrees of freedom, the larger variance gives the larger p-value.
	d.PValue = twoSided(max(variance, pooled*(1-pooled)*(1/a.kish+1/b.kish)), df)
	if a.df+b.df < df && a.variance+b.variance > 0 {
		d.PValue = max(d.PValue, twoSided(variance+a.shortfall+b.shortfall, welchDF(a, b)))
	}
	return d
}
