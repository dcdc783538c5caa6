package stats

import "math"

// A Residual compares one cell with what independence predicts.
type Residual struct {
	Row, Col int

	// Count and Expected are sums of weights on a survey table.
	Count, Expected float64

	// Adjusted is Haberman's residual √n (p − rc) / √(rc (1−r)(1−c)), which is
	// standard normal under independence. It is NaN if the cell's row or
	// column holds no observations, or all of them.
	Adjusted float64
}

// Residuals returns the residual of every cell, row by row, the empty ones too.
// The table may have at most 10⁶ cells.
func Residuals(t *Table) ([]Residual, error) {
	if err := checkDense(len(t.rows), len(t.cols)); err != nil {
		return nil, err
	}
	scale := 1.0
	if t.survey {
		scale = t.scale
	}
	residuals := make([]Residual, 0, len(t.rows)*len(t.cols))
	for i, row := range t.rows {
		for j, col := range t.cols {
			mass, adjusted := t.at(i, j), math.NaN()
			if !t.constant() {
				spread := math.Sqrt(row.hi*t.total.minus(row)) * math.Sqrt(col.hi*t.total.minus(col))
				adjusted = defined(math.Sqrt(t.n) * cross(mass, t.total, row, col) / spread)
			}
			residuals = append(residuals, Residual{i, j, mass.hi / scale, defined(row.hi * col.hi / t.total.hi / scale), adjusted})
		}
	}
	return residuals, nil
}
