package stats

import "math"

// PhiStar returns the regularized phi coefficient √(χ²*/n), where χ²* = λ²χ² is
// Pearson's statistic of the table shrunk toward independence, without
// continuity correction (Kalina, Section 4). It is NaN if a variable is constant.
func PhiStar(t *Table, l Lambda) float64 {
	if t.constant() {
		return math.NaN()
	}
	phiSquared := t.phiSquared()
	return l.towardIndependence(t, phiSquared).data * math.Sqrt(phiSquared)
}

// ContingencyStar returns Pearson's regularized contingency coefficient
// √(χ²*/(χ²* + n)). See [PhiStar].
func ContingencyStar(t *Table, l Lambda) float64 {
	phi := PhiStar(t, l)
	return phi / math.Sqrt(1+phi*phi)
}

// CramersVStar returns the regularized Cramér's V, √(χ²*/(n (min(I, J) − 1))).
// See [PhiStar].
func CramersVStar(t *Table, l Lambda) float64 {
	return clamp(PhiStar(t, l)/math.Sqrt(float64(min(t.liveRows, t.liveCols)-1)), 0, 1)
}

// CramersVCorrected returns Cramér's V with the bias correction of Bergsma
// (2013):
//
//	√( max(0, φ² − (I−1)(J−1)/(n−1)) / (min(Ĩ, J̃) − 1) ),  Ĩ = I − (I−1)²/(n−1).
//
// It is NaN if a variable is constant or has as many levels as observations.
func CramersVCorrected(t *Table) float64 {
	rows, cols := float64(t.liveRows), float64(t.liveCols)
	if t.constant() || t.n <= max(rows, cols) {
		return math.NaN()
	}
	phiSquared := t.phiSquared()
	excess := phiSquared - t.df()/(t.n-1)
	// Small tables often tie exactly, and the root would magnify the rounding
	// error of that zero to 1e-8.
	if excess < 2e-15*phiSquared {
		return 0
	}
	room := min((rows-1)*(t.n-rows), (cols-1)*(t.n-cols)) / (t.n - 1)
	return clamp(math.Sqrt(excess/room), 0, 1)
}

// GKLambda returns Goodman and Kruskal's lambda (1954): the share of errors in
// guessing the row that knowing the column avoids,
//
//	(Σⱼ maxᵢ pᵢⱼ − maxᵢ rᵢ) / (1 − maxᵢ rᵢ).
//
// It is NaN if the outcome is constant.
func GKLambda(t *Table) float64 {
	if t.liveRows < 2 {
		return math.NaN()
	}
	// Counting the wrong guesses takes no subtraction from the total.
	modes := make([]wide, len(t.cols))
	var informed wide
	for i := range t.cells {
		c := &t.cells[i]
		m := t.mass(c)
		if modes[c.Col].less(m) {
			modes[c.Col], m = m, modes[c.Col]
		}
		informed = informed.add(m)
	}
	_, blind := splitLargest(t.rows)
	return clamp(blind.minus(informed)/blind.hi, 0, 1)
}

// phiSquared returns χ²/n = Σ (p − rc)²/(rc), or 0 if a variable is constant.
// An empty cell adds its rc. No term is negative, so nothing cancels, as it does
// in the shorter Σ p²/(rc) − 1.
func (t *Table) phiSquared() float64 {
	if t.constant() {
		return 0
	}
	sum := widen(t.expectedInEmptyCells())
	for i := range t.cells {
		expected, excess := t.expectedAndExcess(&t.cells[i])
		sum = sum.addFloat(excess / expected * excess)
	}
	return min(sum.hi/(t.total.hi*t.total.hi), float64(min(t.liveRows, t.liveCols)-1))
}

// expectedAndExcess returns a cell's rc and p − rc, both times the squared total mass.
func (t *Table) expectedAndExcess(c *Cell) (expected, excess float64) {
	row, col := t.rows[c.Row], t.cols[c.Col]
	return row.hi * col.hi, cross(t.mass(c), t.total, row, col)
}

// expectedInEmptyCells returns Σ rc over the empty cells, times the squared
// total mass. It visits only the others: the empty cells of a row lie in the
// columns that remain when its non-empty ones are taken from the total.
func (t *Table) expectedInEmptyCells() float64 {
	var sum wide
	for row, cells := range t.byRow() {
		if len(cells) == t.liveCols {
			continue
		}
		var covered wide
		for i := range cells {
			covered = covered.add(t.cols[cells[i].Col])
		}
		sum = sum.addFloat(t.rows[row].hi * max(t.total.minus(covered), 0))
	}
	return sum.hi
}
