package tally

import "github.com/sqlstat/sqlstat/internal/layers"

// AddRow counts a row of a function of [catalog.LayeredRows]. Its levels are [Code] values.
func (b *Batch) AddRow(s *State, row *layers.Row, params Params) error {
	if err := b.enter(s, params); err != nil {
		return err
	}
	return b.postponeOverflow(s, b.counter(s).Add(row))
}

// counter returns the counter of a state, which it makes on first use.
// From now on the codes that the counter keeps are retained through this batch.
func (b *Batch) counter(s *State) *layers.Counter {
	if s.layered == 0 {
		c := layers.NewCounter(b.function.Kind, b.function.MaxCells())
		b.store.mu.Lock()
		s.layered = b.store.layered.put(c)
		b.store.mu.Unlock()
	}
	if b.retain == nil {
		b.retain = func(code uint32) { b.Retain(Code(code)) }
	}
	c := *b.store.layered.at(s.layered)
	c.Hold = b.retain
	return c
}

// Columns holds the rows of a chunk for a function of [catalog.LayeredRows], one observation each.
type Columns struct {
	X, Y, Stratum, Layer []Code
	Weights              []float64 // nil if the function has none
}

// AddKnown is the hot loop of such a function. It counts the rows from start on, and returns the index of
// the first that needs [Batch.AddRow]: one that is to be skipped, or is the first of its cell or its layer.
func (b *Batch) AddKnown(states []*State, c *Columns, start int, params Params) int {
	bound := binding{b.store.id, params}
	first, second := bound.words()
	xs, ys, strata, layers := c.X[:len(states)], c.Y[:len(states)], c.Stratum[:len(states)], c.Layer[:len(states)]
	weight := 0.0
	for i := start; i < len(states); i++ {
		// A chunk of one group needs no fetching.
		if i%fetchRows == 0 && states[i] != states[len(states)-1] {
			b.fetched += b.store.fetchLayers(states[i:min(i+fetchRows, len(states))], strata[i:], layers[i:])
		}
		s := states[i]
		if p, q := s.words(); p != first || q != second || s.layered == 0 {
			return i
		}
		if c.Weights != nil {
			weight = c.Weights[i]
		}
		if !(*b.store.layered.at(s.layered)).AddKnown(keyOf(strata[i], layers[i]), keyOf(xs[i], ys[i]), weight) {
			return i
		}
	}
	return len(states)
}

// fetchLayers is like [fetch] for the layers of many groups.
//
//go:noinline
func (st *Store) fetchLayers(states []*State, strata, layers []Code) (sum Code) {
	for i, s := range states {
		if s.layered != 0 {
			sum += Code((*st.layered.at(s.layered)).Fetch(keyOf(strata[i], layers[i])))
		}
	}
	return sum
}
