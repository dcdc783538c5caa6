package tally

import "testing"

// The fixture also checks that the memos are released.
func TestMemo(t *testing.T) {
	f, computed := newFixture(t, "freqtab"), 0
	empty, first, second := f.newState(), f.counted(1, yes), f.counted(1, yes)
	for i, step := range []struct {
		states   []*State
		computed int
	}{
		{[]*State{empty}, 1},
		{[]*State{empty}, 2},
		{[]*State{first, second}, 3},
		{[]*State{empty, second, first}, 3},
		{[]*State{second}, 4},
		{[]*State{second}, 4},
	} {
		f.do(func(b *Batch) error {
			got := b.Memo(step.states, func() string { computed++; return "a\x00b\x00" })
			if got != "a\x00b\x00" || computed != step.computed {
				t.Errorf("step %d: got %q after %d computations, want %d", i, got, computed, step.computed)
			}
			return nil
		})
	}
}
