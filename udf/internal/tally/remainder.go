package tally

import (
	"math"

	"github.com/sqlstat/sqlstat/internal/cells"
)

// These loops are countAtHome and weighAtHome for axes that keep their first hash, as most do. They need
// not wait for a state's multipliers, which saves about a tenth of a query. They check the codes in the
// slots, so at an axis with another hash they count rightly or stop, and the general loop goes on.
// They are copies because one loop with a flag loses half of the gain.

func countAtRemainder(states []*State, xs, ys []Code, bound *binding) int {
	xs, ys = xs[:len(states)], ys[:len(states)]
	first, second := bound.words()
	for i, s := range states {
		x, y := xs[i], ys[i]
		a, b := s.words()
		count := &s.low[x%side][y%side]
		switch {
		case s.x.codes[x%side] == x && s.y.codes[y%side] == y && a == first && b == second && *count < math.MaxUint8:
			*count++
		case x != Missing && y != Missing:
			return i
		}
	}
	return len(states)
}

func weighAtRemainder(states []*State, xs, ys []Code, weights []float64) int {
	xs, ys, weights = xs[:len(states)], ys[:len(states)], weights[:len(states)]
	for i, s := range states {
		x, y, w := xs[i], ys[i], weights[i]
		row, col := x%side, y%side
		count := &s.low[row][col]
		switch {
		case cells.InRange(w) && s.x.codes[row] == x && s.y.codes[col] == y && *count < math.MaxUint8:
			if !s.weights()[row][col].AddSmall(w) {
				return i
			}
			*count++
		case x != Missing && y != Missing:
			return i
		}
	}
	return len(states)
}
