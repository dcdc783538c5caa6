package stats

import (
	"math"
	"slices"
)

// A shrunken is the table λp + (1−λ)t for a fixed target t.
type shrunken struct {
	target     fixedTarget
	blend      blend
	fill       float64 // the share of each cell that the target does not list
	rows, cols []wide  // margins, as shares
}

func shrink(t *Table, l Lambda, target Target) shrunken {
	s := shrunken{target: target.on(t)}
	s.blend = l.towardFixed(t, s.target)
	s.fill = s.blend.target * s.target.fill
	s.rows = slices.Repeat([]wide{widen(s.fill * float64(len(t.cols)))}, len(t.rows))
	s.cols = slices.Repeat([]wide{widen(s.fill * float64(len(t.rows)))}, len(t.cols))
	for c := range s.target.cells {
		q := s.target.shrink(c, s.blend) - s.fill
		s.rows[c.row] = s.rows[c.row].addFloat(q)
		s.cols[c.col] = s.cols[c.col].addFloat(q)
	}
	return s
}

// information sums the [deviance] of every cell from the product of its margins.
func (s shrunken) information() float64 {
	levels := min(countNonZero(s.rows), countNonZero(s.cols))
	if levels == 1 || s.blend.data == 0 && s.fill > 0 {
		return 0
	}
	top, others := splitLargest(s.rows)
	sum := widen(s.unlistedDeviance(top))
	outside := slices.Repeat([]wide{widen(s.fill * float64(len(s.rows)-1))}, len(s.cols)) // each column without the top row
	for c := range s.target.cells {
		if c.row == top {
			continue
		}
		q := s.target.shrink(c, s.blend)
		outside[c.col] = outside[c.col].addFloat(q - s.fill)
		// Where the product underflows the cell is too light to matter.
		if expected := s.rows[c.row].hi * s.cols[c.col].hi; expected > 0 {
			sum = sum.addFloat(deviance(expected, q-expected))
		}
	}
	// A column's excesses sum to 0, which gives the top row's from the others'. Its
	// own rounding error could outweigh all the entropy that [Uncertainty] divides by.
	for j, col := range s.cols {
		if expected := s.rows[top].hi * col.hi; expected > 0 {
			sum = sum.addFloat(deviance(expected, others.hi*col.hi-outside[j].hi))
		}
	}
	return clampNats(sum.hi, levels)
}

// unlistedDeviance returns the part of the information in the unlisted cells of
// all rows but one, without visiting them. One with share u and margins a and b adds
//
//	u (log(u/a) − 1) − u log b + ab,
//
// so a row needs only the number of its unlisted cells and their Σ b and Σ log b:
// the sums over all columns less those over its listed cells.
func (s shrunken) unlistedDeviance(skipped int) float64 {
	if s.target.unlisted() == 0 {
		return 0
	}
	logs := make([]float64, len(s.cols)) // u log b
	var allShares, allLogs wide
	for j, b := range s.cols {
		if s.fill > 0 {
			logs[j] = s.fill * math.Log(b.hi)
		}
		allShares, allLogs = allShares.add(b), allLogs.addFloat(logs[j])
	}

	var sum wide
	cells := s.target.table.cells
	for i, a := range s.rows {
		var listedShares, listedLogs wide
		unlisted := len(s.cols)
		for ; len(cells) > 0 && cells[0].Row == i; cells = cells[1:] {
			j := cells[0].Col
			listedShares, listedLogs = listedShares.add(s.cols[j]), listedLogs.addFloat(logs[j])
			unlisted--
		}
		if unlisted == 0 || i == skipped {
			continue
		}
		sum = sum.addFloat(a.hi * allShares.minus(listedShares))
		if s.fill > 0 {
			sum = sum.addFloat(float64(unlisted)*s.fill*(math.Log(s.fill/a.hi)-1) - allLogs.minus(listedLogs))
		}
	}
	return sum.hi
}
