package tally

import (
	"slices"

	"github.com/sqlstat/sqlstat/internal/layers"
)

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

// AddKnown is the fast path of a function of [catalog.LayeredRows], for the rows of a chunk from start on.
// It lists in chunk.Left, in order, those that need [Batch.AddRow]: rows that are to be skipped or
// refused, and the first of a group, a cell or a layer.
func (b *Batch) AddKnown(by *Sorter, states []*State, chunk *layers.Chunk, start int, params Params) (err error) {
	bound := binding{b.store.id, params}
	add := func(s *State, rows []int32) {
		if s.layered == 0 || s.binding != bound {
			chunk.Left = append(chunk.Left, rows...)
		} else if err == nil {
			err = b.postponeOverflow(s, (*b.store.layered.at(s.layered)).AddKnown(chunk, rows))
		}
	}
	chunk.Left = chunk.Left[:0]
	by.eachGroup(states, start, add)
	slices.Sort(chunk.Left)
	return err
}
