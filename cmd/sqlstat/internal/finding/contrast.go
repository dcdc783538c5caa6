package finding

import (
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// A Contrast is how often two rows of a table give one answer.
type Contrast struct {
	Answer    category.Level // of y
	High, Low Side
}

// A Side is one row of a [Contrast].
type Side struct {
	Level category.Level // of x
	Share float64        // of the whole row, rare answers included
}

// Gap returns the difference of the shares.
func (c Contrast) Gap() float64 { return c.High.Share - c.Low.Share }

// smallBase is the number of observations under which a percentage is not worth quoting.
const smallBase = 30

// LargestContrast returns the widest gap between two row percentages of t, among
// the given levels. It passes over rows with a small base, if two others remain.
// Of two answers with the same gap, as yes and no have, it takes the later.
func LargestContrast(t *counts.Table, x, y []category.Level) Contrast {
	totals, bases := make([]float64, len(t.X)), make([]int64, len(t.X))
	masses := map[[2]int]float64{}
	for _, c := range t.Cells {
		totals[c.Row] += mass(t, c)
		bases[c.Row] += c.Count
		masses[[2]int{c.Row, c.Col}] = mass(t, c)
	}
	rows := indexes(t.X, x)
	if large := slices.DeleteFunc(slices.Clone(rows), func(i int) bool { return bases[i] < smallBase }); len(large) > 1 {
		rows = large
	}
	var widest Contrast
	for _, j := range indexes(t.Y, y) {
		c := Contrast{Answer: t.Y[j]}
		for k, i := range rows {
			side := Side{t.X[i], masses[[2]int{i, j}] / totals[i]}
			if k == 0 || side.Share > c.High.Share {
				c.High = side
			}
			if k == 0 || side.Share <= c.Low.Share {
				c.Low = side
			}
		}
		const rounding = 1e-9
		if c.Gap() > widest.Gap()-rounding {
			widest = c
		}
	}
	return widest
}

// indexes returns the places in all of the levels that are among some.
func indexes(all, some []category.Level) (found []int) {
	wanted := category.Positions(some)
	for i, level := range all {
		if _, ok := wanted[level]; ok {
			found = append(found, i)
		}
	}
	return found
}
