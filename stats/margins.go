package stats

import "math"

func (t *Table) sumMargins(rows, cols int) {
	margins := make([]wide, rows+cols)
	t.rows, t.cols = margins[:rows], margins[rows:]
	for i := range t.cells {
		c := &t.cells[i]
		m := t.mass(c)
		t.rows[c.Row] = t.rows[c.Row].add(m)
		t.cols[c.Col] = t.cols[c.Col].add(m)
	}
	t.liveRows, t.liveCols = countNonZero(t.rows), countNonZero(t.cols)
	for _, c := range t.cols {
		t.total = t.total.add(c)
	}
}

func (t *Table) empty() bool { return len(t.cells) == 0 }

// constant reports whether either variable has fewer than two levels in use.
func (t *Table) constant() bool { return t.liveRows < 2 || t.liveCols < 2 }

// df returns (I−1)(J−1).
func (t *Table) df() float64 {
	if t.constant() {
		return 0
	}
	return float64(t.liveRows-1) * float64(t.liveCols-1)
}

// smallest returns the least non-zero margin.
func smallest(margins []wide) float64 {
	least := math.Inf(1)
	for _, m := range margins {
		if m.hi > 0 {
			least = min(least, m.hi)
		}
	}
	return least
}

func countNonZero(margins []wide) int {
	n := 0
	for _, m := range margins {
		if m.hi > 0 {
			n++
		}
	}
	return n
}

// splitLargest returns the index of the largest margin and the sum of the others.
func splitLargest(margins []wide) (largest int, others wide) {
	for i, m := range margins {
		if margins[largest].less(m) {
			largest = i
		}
	}
	for i, m := range margins {
		if i != largest {
			others = others.add(m)
		}
	}
	return largest, others
}

// nonZero returns the margins that are not zero, rounded to floats.
func nonZero(margins []wide) []float64 {
	var kept []float64
	for _, m := range margins {
		if m.hi > 0 {
			kept = append(kept, m.hi)
		}
	}
	return kept
}
