package tally

import "github.com/sqlstat/sqlstat/internal/layers"

// AddRow counts a row of a function of [catalog.LayeredRows]. Its levels are [Code] values.
func (b *Batch) AddRow(s *State, row *layers.Row, params Params) error {
	if err := b.enter(s, params); err != nil {
		return err
	}
	return b.postponeOverflow(s, b.counter(s).Add(row))
}

// counter returns the layered counter of a state, ready to be added to in this batch.
func (b *Batch) counter(s *State) *layers.Counter {
	if s.layered == 0 {
		c := layers.NewCounter(b.function.Kind, b.function.MaxCells())
		b.store.mu.Lock()
		s.layered = b.store.layered.put(c)
		b.store.mu.Unlock()
	}
	if b.hold == nil {
		b.hold = func(code uint32) { b.take(Code(code)) }
	}
	c := *b.store.layered.at(s.layered)
	c.Hold = b.hold
	return c
}
