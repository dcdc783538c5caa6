package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// This file writes each measure of association as a function of the shares of a table's non-empty
// cells, with its gradient, which is what a table needs in order to give a variance. A gradient
// here may be off by a constant: [Table.figureOf] removes that.

// A layout is a table's non-empty cells with one set of shares, such as a replicate's: p for the
// cells, r for the rows and c for the columns.
type layout struct {
	cells   []Cell
	p, r, c []float64
}

// A formula returns a measure and its slope in each cell.
type formula func(layout) (value float64, slope []float64)

func (t *Table) layoutOf(totals []float64) layout {
	l := layout{t.cells, slices.Clone(totals), make([]float64, len(t.rows)), make([]float64, len(t.cols))}
	floats.Scale(1/floats.Sum(totals), l.p)
	for k, c := range t.cells {
		l.r[c.Row] += l.p[k]
		l.c[c.Col] += l.p[k]
	}
	return l
}

// figureOf returns the figure that a formula makes of a sample's totals.
func (t *Table) figureOf(f formula, s sample) figure {
	_, slope := f(t.layoutOf(s.shares))
	floats.AddConst(-floats.Dot(slope, s.shares), slope)
	return figure{func(totals []float64) float64 {
		value, _ := f(t.layoutOf(totals))
		return value
	}, slope}
}

// each returns a number for each cell.
func (l layout) each(of func(k, row, col int) float64) []float64 {
	numbers := make([]float64, len(l.cells))
	for k, c := range l.cells {
		numbers[k] = of(k, c.Row, c.Col)
	}
	return numbers
}

func quotient(top, bottom formula) formula {
	return func(l layout) (float64, []float64) {
		a, da := top(l)
		b, db := bottom(l)
		return a / b, l.each(func(k, _, _ int) float64 { return (da[k] - a/b*db[k]) / b })
	}
}

func geometricMean(first, second formula) formula {
	return func(l layout) (float64, []float64) {
		a, da := first(l)
		b, db := second(l)
		mean := math.Sqrt(a * b)
		return mean, l.each(func(k, _, _ int) float64 { return mean * (da[k]/a + db[k]/b) / 2 })
	}
}

func constantFormula(value float64) formula {
	return func(l layout) (float64, []float64) { return value, make([]float64, len(l.cells)) }
}

// pairs is the chance that two observations are concordant, plus sign times the chance that they are discordant.
func pairs(sign float64) formula {
	return func(l layout) (float64, []float64) {
		partners, cols := make([]float64, len(l.cells)), len(l.c)
		// The first pass meets each cell's partners in earlier rows, and the second those in later ones.
		for pass, weights := range [2][2]float64{{1, sign}, {sign, 1}} {
			left, right := make(fenwick, cols), make(fenwick, cols)
			at := func(i int) int { return i + pass*(len(l.cells)-1-2*i) }
			for i, entered := 0, 0; i < len(l.cells); i++ {
				c := l.cells[at(i)]
				for ; l.cells[at(entered)].Row != c.Row; entered++ {
					k := at(entered)
					left.add(l.cells[k].Col, l.p[k])
					right.add(cols-1-l.cells[k].Col, l.p[k])
				}
				partners[at(i)] += weights[0]*left.sumBelow(c.Col) + weights[1]*right.sumBelow(cols-1-c.Col)
			}
		}
		value := floats.Dot(partners, l.p)
		floats.Scale(2, partners)
		return value, partners
	}
}

// An axis picks one variable of a layout.
type axis bool

const byRow, byCol axis = true, false

// untied is the chance that n observations do not all have the same level, 1 − Σ shareⁿ.
func (a axis) untied(n float64) formula {
	return a.sum(func(share float64) (float64, float64) {
		power := math.Pow(share, n-1)
		return share * (1 - power), -n * power
	})
}

func (a axis) entropy() formula {
	return a.sum(func(share float64) (float64, float64) { return -share * math.Log(share), -math.Log(share) })
}

// sum is the sum of a term, given with its derivative, over the shares of the levels.
func (a axis) sum(term func(share float64) (value, slope float64)) formula {
	return func(l layout) (sum float64, _ []float64) {
		shares, level := l.c, func(_, col int) int { return col }
		if a == byRow {
			shares, level = l.r, func(row, _ int) int { return row }
		}
		slopes := make([]float64, len(shares))
		for i, share := range shares {
			if share != 0 {
				value, slope := term(share)
				sum, slopes[i] = sum+value, slope
			}
		}
		return sum, l.each(func(_, row, col int) float64 { return slopes[level(row, col)] })
	}
}

// rankCovariance is 12 times the covariance of the two variables' mid-ranks, as shares.
func rankCovariance(l layout) (float64, []float64) {
	u, v := midSums(l.r), midSums(l.c)
	floats.AddConst(-0.5, u)
	floats.AddConst(-0.5, v)
	// A cell also raises the rank of every later level.
	pullOnRows, pullOnCols := make([]float64, len(u)), make([]float64, len(v))
	covariance := 0.0
	for k, c := range l.cells {
		covariance += l.p[k] * u[c.Row] * v[c.Col]
		pullOnRows[c.Row] += l.p[k] * v[c.Col]
		pullOnCols[c.Col] += l.p[k] * u[c.Row]
	}
	pullOnRows, pullOnCols = midSums(pullOnRows), midSums(pullOnCols)
	return 12 * covariance, l.each(func(_, row, col int) float64 { return 12 * (u[row]*v[col] - pullOnRows[row] - pullOnCols[col]) })
}

// midSums returns the sum of the earlier numbers plus half of each.
func midSums(numbers []float64) []float64 {
	sums := floats.CumSum(make([]float64, len(numbers)), numbers)
	floats.AddScaled(sums, -0.5, numbers)
	return sums
}

// scoreCovariance is the covariance of the two variables' scores.
func scoreCovariance(x, y []float64) formula {
	return func(l layout) (float64, []float64) {
		meanX, meanY := floats.Dot(l.r, x), floats.Dot(l.c, y)
		products := l.each(func(_, row, col int) float64 { return (x[row] - meanX) * (y[col] - meanY) })
		return floats.Dot(products, l.p), products
	}
}
