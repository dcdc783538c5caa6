package stats

import "math"

// Gamma returns Goodman and Kruskal's gamma, (C − D)/(C + D), where C and D count
// the concordant and discordant pairs of observations. Rows and columns are
// taken to be in the order of their scales. It is NaN if a variable is constant.
func Gamma(t *Table) float64 {
	concordant, discordant := t.concordance()
	return clamp((concordant-discordant)/(concordant+discordant), -1, 1)
}

// TauB returns Kendall's tau-b: C − D over the geometric mean of the pairs not
// tied on the row and the pairs not tied on the column. See [Gamma].
func TauB(t *Table) float64 {
	concordant, discordant := t.concordance()
	return clamp((concordant-discordant)/math.Sqrt(untiedPairs(t.rows)*untiedPairs(t.cols)), -1, 1)
}

// SomersD returns Somers' d with the rows as the outcome: C − D over the pairs
// not tied on the column. It is NaN if the column is constant. See [Gamma].
func SomersD(t *Table) float64 {
	concordant, discordant := t.concordance()
	return clamp((concordant-discordant)/untiedPairs(t.cols), -1, 1)
}

func untiedPairs(margins []wide) float64 { return orderedPairs(margins, margins, 0) }

// concordance returns C and D in O(cells · log columns). Each cell pairs with
// the mass of the earlier rows to its left and to its right. The right has its
// own tree, since taking the left from a total could cancel.
func (t *Table) concordance() (concordant, discordant float64) {
	cols := len(t.cols)
	trees := make(fenwick, 2*cols)
	left, right := trees[:cols], trees[cols:]
	var same, opposite wide
	for _, cells := range t.byRow() {
		for i := range cells {
			c := &cells[i]
			m := t.mass(c).hi
			same = same.addFloat(m * left.sumBelow(c.Col))
			opposite = opposite.addFloat(m * right.sumBelow(cols-1-c.Col))
		}
		for i := range cells {
			c := &cells[i]
			m := t.mass(c).hi
			left.add(c.Col, m)
			right.add(cols-1-c.Col, m)
		}
	}
	return same.hi, opposite.hi
}

// A fenwick keeps the prefix sums of an array under updates (Fenwick 1994).
type fenwick []float64

func (f fenwick) add(i int, x float64) {
	for ; i < len(f); i |= i + 1 {
		f[i] += x
	}
}

func (f fenwick) sumBelow(i int) float64 {
	sum := 0.0
	for ; i > 0; i &= i - 1 {
		sum += f[i-1]
	}
	return sum
}
