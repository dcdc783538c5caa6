package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// A Residual compares one cell with what independence predicts.
type Residual struct {
	Row, Col int

	// Count and Expected are sums of weights on a survey table.
	Count, Expected float64

	// Adjusted is Haberman's residual √n (p − rc) / √(rc (1−r)(1−c)), which is
	// standard normal under independence. On a survey table n is N over the design
	// effect of p − rc. It is NaN if the cell's row or column holds no
	// observations or all of them, or if the design has no degrees of freedom.
	Adjusted float64
}

// Residuals returns the residual of every cell, row by row, the empty ones too.
// The table may have at most 10⁶ cells.
func Residuals(t *Table) ([]Residual, error) {
	if err := checkDense(len(t.rows), len(t.cols)); err != nil {
		return nil, err
	}
	scale, q := 1.0, quarters{}
	if t.survey {
		scale, q = t.scale, t.quarters()
	}
	residuals := make([]Residual, 0, len(t.rows)*len(t.cols))
	for i, row := range t.rows {
		for j, col := range t.cols {
			mass, adjusted := t.at(i, j), math.NaN()
			if !t.constant() {
				effect := 1.0
				if t.survey {
					s := q.around(i, j)
					effect, _ = t.designEffect(s, excessFigure(s.shares))
				}
				spread := math.Sqrt(row.hi*t.total.minus(row)) * math.Sqrt(col.hi*t.total.minus(col))
				adjusted = defined(math.Sqrt(t.observations/effect) * cross(mass, t.total, row, col) / spread)
			}
			residuals = append(residuals, Residual{i, j, mass.hi / scale, defined(row.hi * col.hi / t.total.hi / scale), adjusted})
		}
	}
	return residuals, nil
}

// excessFigure is p − rc for the first of the four [quarters].
func excessFigure(p []float64) figure {
	value := func(t []float64) float64 {
		total := floats.Sum(t)
		return (t[0]*t[3] - t[1]*t[2]) / total / total
	}
	twice := 2 * value(p)
	return figure{value, []float64{p[3] - twice, -p[2] - twice, -p[1] - twice, p[0] - twice}}
}
