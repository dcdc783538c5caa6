package stats

import (
	"math"
	"slices"
)

// A comparedColumn is one row's share of a column, for [CompareShares].
type comparedColumn struct {
	sample // the [quarters] around the cell
	index  int
	kish   float64

	// The share's own variance has the degrees of freedom of the column's clusters,
	// or +Inf if those are not known or are just its rows.
	variance, df float64
	// shortfall is what the delta method misses of that variance, by dividing by the
	// column's c clusters where c − 1 are due.
	shortfall float64
}

func (t *Table) newComparedColumn(s sample, index int, base ColumnBase) comparedColumn {
	c := comparedColumn{sample: s, index: index, kish: base.Kish, df: math.Inf(1)}
	share := shareFigure(WithinColumn, s.shares)
	c.variance, _ = s.variance(share, s.shares)
	switch sampling := s.sampling.(type) {
	case byClusters:
		if known := t.design.colClusters; known != nil && float64(known[index]) < base.N {
			// The commonest level lies in about all the clusters.
			all := slices.Max(slices.Concat(known, t.design.rowClusters))
			c.df, c.shortfall = t.design.partOfDF(float64(known[index]), float64(all)), c.variance/float64(known[index]-1)
		}
	case byReplicates:
		// A jackknife moves the share only when it drops a cluster of the column.
		moved := 0.0
		for _, totals := range sampling.totals {
			if !(math.Abs(share.value(totals)-share.value(s.shares)) < 1e-12) {
				moved++
			}
		}
		c.df = t.design.partOfDF(moved, float64(len(sampling.totals)))
	}
	return c
}

// partOfDF returns the degrees of freedom of some of the clusters. Strata are
// taken to cost them the same part as they cost all.
func (d *design) partOfDF(some, all float64) float64 {
	return max(min(some-1, some*d.df/all), 1)
}

// welchDF is Satterthwaite's approximation for the sum of two variances.
func welchDF(a, b comparedColumn) float64 {
	first := (a.variance + a.shortfall) / (a.variance + a.shortfall + b.variance + b.shortfall)
	return 1 / (first*first/a.df + (1-first)*(1-first)/b.df)
}

// sideBySide takes the cell and the rest of its column from each of two [quarters].
func sideBySide(a, b sample) sample {
	join := func(a, b []float64) []float64 { return []float64{a[0], a[2], b[0], b[2]} }
	vectors, others := slices.Clone(a.vectors()), b.vectors()
	for r := range vectors {
		vectors[r] = join(vectors[r], others[r])
	}
	return sample{join(a.shares, b.shares), a.withVectors(vectors)}
}
