package stats

import (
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
	c := comparedColumn{sample: s, index: index, kish: base.Kish}
	share := shareFigure(WithinColumn, s.shares)
	c.variance, _ = s.variance(share, s.shares)
	df, clusters := t.columnDF(s, share, index, base.N)
	c.df, c.shortfall = df, c.variance/(clusters-1)
	return c
}

// welchDF is Satterthwaite's approximation for the sum of two variances.
func welchDF(a, b comparedColumn) float64 {
	first := (a.variance + a.shortfall) / (a.variance + a.shortfall + b.variance + b.shortfall)
	return 1 / (first*first/a.df + (1-first)*(1-first)/b.df)
}

// sideBySide makes a 2×2 table, row by row, of the [quarters] around two cells. Its groups A and B
// are the columns of a and b, and a success is the cell itself.
func sideBySide(a, b sample) sample {
	join := func(a, b []float64) []float64 { return []float64{a[2], b[2], a[0], b[0]} }
	vectors, others := slices.Clone(a.vectors()), b.vectors()
	for r := range vectors {
		vectors[r] = join(vectors[r], others[r])
	}
	return sample{join(a.shares, b.shares), a.withVectors(vectors)}
}
