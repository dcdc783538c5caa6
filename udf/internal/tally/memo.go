package tally

import "github.com/sqlstat/sqlstat/internal/category"

// Memo returns a text that is the same for all the states of a call, and slow to compute. It takes
// the text from any of the states that has it. Otherwise it computes it and leaves it with the first.
// The result is good until the batch ends.
func (b *Batch) Memo(states []*State, compute func() string) string {
	for _, s := range states {
		if s.memo != 0 {
			return b.Level(s.memo).String()
		}
	}
	memo := b.codeOf(category.Text(compute()))
	if s := states[0]; s.store != 0 { // [Release] passes over a state without rows
		s.memo = b.Retain(memo)
	}
	return b.Level(memo).String()
}
