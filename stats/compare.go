package stats

import (
	"math"
	"slices"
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
// The result is empty if the design has no degrees of freedom or no such row.
func CompareShares(t *Table, row int) []Difference {
	df := t.DesignDF()
	if !t.survey {
		df = t.observations - 1
	}
	if df <= 0 || row < 0 || row >= len(t.rows) {
		return nil
	}
	bases, q := ColumnBases(t), t.quarters()
	var differences []Difference
	around := make([]sample, len(bases))
	for other, base := range bases {
		if base.Small {
			continue
		}
		around[other] = q.around(row, other)
		for col := range other {
			if !bases[col].Small {
				d := compareColumns(sideBySide(around[col], around[other]), bases[col].Kish, base.Kish, df)
				d.Col, d.Other = col, other
				differences = append(differences, d)
			}
		}
	}
	return differences
}

// sideBySide takes the cell and the rest of its column from each of two [quarters].
func sideBySide(a, b sample) sample {
	join := func(a, b []float64) []float64 { return []float64{a[0], a[2], b[0], b[2]} }
	layers, others := slices.Clone(a.layers()), b.layers()
	for r := range layers {
		layers[r] = join(layers[r], others[r])
	}
	return sample{join(a.shares, b.shares), a.over(layers)}
}

// compareColumns tests a sample from [sideBySide], whose columns have the Kish sizes n1 and n2.
func compareColumns(s sample, n1, n2, df float64) Difference {
	base1, base2 := s.shares[0]+s.shares[1], s.shares[2]+s.shares[3]
	p1, p2 := s.shares[0]/base1, s.shares[2]/base2
	variance, _ := s.variance(figure{
		value: func(t []float64) float64 { return t[0]/(t[0]+t[1]) - t[2]/(t[2]+t[3]) },
		slope: []float64{(1 - p1) / base1, -p1 / base1, -(1 - p2) / base2, p2 / base2},
	}, s.shares)
	d := Difference{Estimate: p1 - p2, SE: math.Sqrt(variance), PValue: 1}
	pooled := (n1*p1 + n2*p2) / (n1 + n2)
	// The larger variance gives the larger p-value.
	if variance = max(variance, pooled*(1-pooled)*(1/n1+1/n2)); variance > 0 {
		d.PValue = 2 * tTail(math.Abs(d.Estimate)/math.Sqrt(variance), df)
	}
	return d
}
