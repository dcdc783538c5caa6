package stats

import "slices"

// quarters merges a table into a 2×2 one around any cell: the cell itself, the
// rest of its row, the rest of its column, and all others, in that order. A
// share or a residual depends on those four totals alone, so the variances of
// all of a table's cells cost no more than a few passes over its layers.
type quarters struct {
	cells []Cell
	whole sample
	sums  []layerSums // of the shares, then of each layer
}

// layerSums holds one vector over the cells and its margins.
type layerSums struct {
	cells      []float64
	rows, cols []wide
	total      wide
}

func (t *Table) quarters() quarters {
	q := quarters{cells: t.cells, whole: t.sample()}
	for _, layer := range slices.Concat([][]float64{q.whole.shares}, q.whole.layers()) {
		s := layerSums{cells: layer, rows: make([]wide, len(t.rows)), cols: make([]wide, len(t.cols))}
		for k, c := range t.cells {
			s.rows[c.Row], s.cols[c.Col] = s.rows[c.Row].plus(layer[k]), s.cols[c.Col].plus(layer[k])
			s.total = s.total.plus(layer[k])
		}
		q.sums = append(q.sums, s)
	}
	return q
}

// around returns the sample of the four totals around a position, which may be empty.
func (q quarters) around(row, col int) sample {
	k, filled := slices.BinarySearchFunc(q.cells, Cell{Row: row, Col: col}, byPosition)
	merged, room := make([][]float64, len(q.sums)), make([]float64, 4*len(q.sums))
	for r, s := range q.sums {
		cell := 0.0
		if filled {
			cell = s.cells[k]
		}
		restOfRow, restOfCol := s.rows[row].plus(-cell), s.cols[col].plus(-cell)
		merged[r] = append(room[4*r:4*r], cell, restOfRow.hi, restOfCol.hi, s.total.minus(s.rows[row].add(restOfCol)))
	}
	return sample{merged[0], q.whole.over(merged[1:])}
}
