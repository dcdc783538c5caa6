package stats

import "slices"

// quarters merges a table into a 2×2 one around any cell: the cell itself, the
// rest of its row, the rest of its column, and all others, in that order. A
// share or a residual depends on those four totals alone, so the variances of
// all of a table's cells cost no more than a few passes over its sampling's vectors.
type quarters struct {
	cells []Cell
	whole sample
	sums  []vectorSums // of the shares, then of each vector of the sampling
}

// vectorSums holds one vector over the cells and its margins.
type vectorSums struct {
	cells      []float64
	rows, cols []wide
	total      wide
}

func (t *Table) quarters() quarters {
	q := quarters{cells: t.cells, whole: t.sample()}
	for _, vector := range slices.Concat([][]float64{q.whole.shares}, q.whole.vectors()) {
		s := vectorSums{cells: vector, rows: make([]wide, len(t.rows)), cols: make([]wide, len(t.cols))}
		for k, c := range t.cells {
			s.rows[c.Row], s.cols[c.Col] = s.rows[c.Row].addFloat(vector[k]), s.cols[c.Col].addFloat(vector[k])
			s.total = s.total.addFloat(vector[k])
		}
		q.sums = append(q.sums, s)
	}
	return q
}

// around returns the 2×2 sample around one cell. The cell may be empty.
func (q quarters) around(row, col int) sample {
	k, filled := slices.BinarySearchFunc(q.cells, Cell{Row: row, Col: col}, byPosition)
	merged, room := make([][]float64, len(q.sums)), make([]float64, 4*len(q.sums))
	for r, s := range q.sums {
		cell := 0.0
		if filled {
			cell = s.cells[k]
		}
		restOfRow, restOfCol := s.rows[row].addFloat(-cell), s.cols[col].addFloat(-cell)
		merged[r] = append(room[4*r:4*r], cell, restOfRow.hi, restOfCol.hi, s.total.minus(s.rows[row].add(restOfCol)))
	}
	return sample{merged[0], q.whole.withVectors(merged[1:])}
}
