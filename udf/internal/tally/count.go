package tally

import (
	"math"

	"github.com/sqlstat/sqlstat/internal/cells"
)

// This file has the hot loops. Each counts rows for as long as they are routine, and returns how many
// it did. The caller gives the next row to the general code in add.go, and starts the loop again.
// The loops make no calls, so their variables stay in registers.

// Count adds one observation of x[i] and y[i] to states[i], unless either is missing.
// All rows have the given parameters.
func (b *Batch) Count(states []*State, x, y []Code, params Params) error {
	if !scattered(states) {
		return b.count(states, x, y, params)
	}
	for i := 0; i < len(states); i += fetchRows {
		some := states[i:min(i+fetchRows, len(states))]
		b.fetched += fetch(some, x[i:], y[i:])
		if err := b.count(some, x[i:], y[i:], params); err != nil {
			return err
		}
	}
	return nil
}

func (b *Batch) count(states []*State, x, y []Code, params Params) error {
	bound := binding{b.store.id, params}
	for i := 0; ; {
		i += countAtRemainder(states[i:], x[i:], y[i:], &bound)
		if i += countAtHome(states[i:], x[i:], y[i:], &bound); i == len(states) {
			return nil
		}
		if counted := b.store.countSpilled(states[i:], x[i:], y[i:], &bound); counted > 0 {
			i += counted
			continue
		}
		if err := b.enter(states[i], params); err != nil {
			return err
		}
		if err := b.addRow(states[i], x[i], y[i], cells.Amount{Count: 1}); err != nil {
			return err
		}
		i++
	}
}

// countAtHome counts rows whose levels are in their home slots, and whose count does not carry.
func countAtHome(states []*State, xs, ys []Code, bound *binding) int {
	xs, ys = xs[:len(states)], ys[:len(states)]
	first, second := bound.words()
	for i, s := range states {
		x, y := xs[i], ys[i]
		row, col := s.x.home(x), s.y.home(y)
		a, b := s.words()
		count := &s.low[row][col]
		switch {
		case s.x.codes[row] == x && s.y.codes[col] == y && a == first && b == second && *count < math.MaxUint8:
			*count++
		case x != Missing && y != Missing:
			return i
		}
	}
	return len(states)
}

// countSpilled counts rows whose cells a sparse table already has.
func (st *Store) countSpilled(states []*State, xs, ys []Code, bound *binding) int {
	xs, ys = xs[:len(states)], ys[:len(states)]
	for i, s := range states {
		if s.spill == 0 || s.binding != *bound || !st.spilled(s).Increment(keyOf(xs[i], ys[i])) {
			return i
		}
	}
	return len(states)
}

func keyOf(x, y Code) cells.Key { return cells.Key{X: uint32(x), Y: uint32(y)} }

// Weigh is the hot loop of a function of [catalog.WeightedRows]. It skips rows with a missing level,
// and returns the index of the first row that needs [Batch.Add], as one with a bad weight does.
func Weigh(states []*State, xs, ys []Code, weights []float64) int {
	i := weighAtRemainder(states, xs, ys, weights)
	return i + weighAtHome(states[i:], xs[i:], ys[i:], weights[i:])
}

// weighAtHome is countAtHome for rows with a weight.
func weighAtHome(states []*State, xs, ys []Code, weights []float64) int {
	xs, ys, weights = xs[:len(states)], ys[:len(states)], weights[:len(states)]
	for i, s := range states {
		x, y, w := xs[i], ys[i], weights[i]
		row, col := s.x.home(x), s.y.home(y)
		count := &s.low[row][col]
		switch {
		case cells.InRange(w) && s.x.codes[row] == x && s.y.codes[col] == y && *count < math.MaxUint8:
			*count++
			if sums := &s.weights()[row][col]; !sums.AddSmall(w) {
				sums.Add(cells.Amount{Weight: w, Square: w * w})
			}
		case x != Missing && y != Missing:
			return i
		}
	}
	return len(states)
}
