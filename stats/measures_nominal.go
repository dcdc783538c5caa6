package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// These are the formulas of measures.go for variables without an order.

func information(l layout) (float64, []float64) {
	logs := l.each(func(k, row, col int) float64 {
		if l.p[k] == 0 { // as it may be in a replicate
			return 0
		}
		return math.Log(l.p[k] / l.r[row] / l.c[col])
	})
	return floats.Dot(logs, l.p), logs
}

// explainedVariation is the numerator of Goodman and Kruskal's tau, Σ p²/c − Σ r².
func explainedVariation(l layout) (float64, []float64) {
	within := make([]float64, len(l.c)) // Σ (p/c)² of each column
	given := l.each(func(k, _, col int) float64 {
		if l.c[col] == 0 {
			return 0
		}
		within[col] += l.p[k] / l.c[col] * l.p[k] / l.c[col]
		return l.p[k] / l.c[col]
	})
	return floats.Dot(within, l.c) - floats.Dot(l.r, l.r), l.each(func(k, row, col int) float64 { return 2*given[k] - within[col] - 2*l.r[row] })
}

// blindErrors is the chance of being wrong in guessing the commonest row.
func blindErrors(l layout) (float64, []float64) {
	mode := l.modalRow()
	return 1 - l.r[mode], l.each(func(_, row, _ int) float64 { return -oneIf(row == mode) })
}

// modalRow returns the first of the commonest rows. Rounding must not break a tie.
func (l layout) modalRow() (mode int) {
	for i, r := range l.r {
		if r > l.r[mode]*(1+1e-12) {
			mode = i
		}
	}
	return mode
}

// avoidedErrors is by how much knowing the column lowers [blindErrors].
func avoidedErrors(l layout) (float64, []float64) {
	mode, modes := l.modalRow(), make([]float64, len(l.c))
	best := make([]int, len(l.c))
	for k, c := range l.cells {
		if l.p[k] > modes[c.Col] || l.p[k] == modes[c.Col] && c.Row == mode {
			modes[c.Col], best[c.Col] = l.p[k], c.Row
		}
	}
	gains := l.each(func(_, row, col int) float64 { return oneIf(row == best[col]) - oneIf(row == mode) })
	return floats.Dot(gains, l.p), gains
}

// A disagreement is the weight of kappa for two positions.
type disagreement func(i, j int) float64

func (w KappaWeights) disagreement() disagreement {
	return func(i, j int) float64 {
		switch distance := math.Abs(float64(i - j)); w {
		case Linear:
			return distance
		case Quadratic:
			return distance * distance
		}
		return oneIf(i != j)
	}
}

// means returns the mean disagreement of each row with the columns, and of each column with the rows.
func (d disagreement) means(l layout) (rows, cols []float64) {
	rows, cols = make([]float64, len(l.r)), make([]float64, len(l.c))
	for i, r := range l.r {
		for j, c := range l.c {
			rows[i] += d(i, j) * c
			cols[j] += d(i, j) * r
		}
	}
	return rows, cols
}

// byChance is the mean disagreement of independent raters.
func (d disagreement) byChance(l layout) (float64, []float64) {
	rows, cols := d.means(l)
	return floats.Dot(rows, l.r), l.each(func(_, row, col int) float64 { return rows[row] + cols[col] })
}

// avoided is by how much the raters disagree less than by chance.
func (d disagreement) avoided(l layout) (float64, []float64) {
	chance, slope := d.byChance(l)
	observed := l.each(func(_, row, col int) float64 { return d(row, col) })
	floats.Sub(slope, observed)
	return chance - floats.Dot(observed, l.p), slope
}

// nullVariance returns the variance of [disagreement.avoided] in one observation, if the raters are
// independent (Fleiss, Cohen and Everitt 1969).
func (d disagreement) nullVariance(l layout) (variance float64) {
	rows, cols := d.means(l)
	chance := floats.Dot(rows, l.r)
	for i, r := range l.r {
		for j, c := range l.c {
			change := rows[i] + cols[j] - d(i, j) - chance
			variance += r * c * change * change
		}
	}
	return variance
}
