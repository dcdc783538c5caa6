package tally

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSorterGivesEachGroupItsRows(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var by Sorter // one for all chunks, as in a thread
	for range 200 {
		groups, states := make([]State, 1+rng.IntN(9)), make([]*State, 1+rng.IntN(40))
		for i := range groups {
			groups[i].layered = uint32(i / 2 * i) // the first two have no counter
		}
		start, want, got := rng.IntN(len(states)), map[uint32][]int32{}, map[uint32][]int32{}
		for row := range states {
			if states[row] = &groups[rng.IntN(len(groups))]; row >= start {
				want[states[row].layered] = append(want[states[row].layered], int32(row))
			}
		}
		by.eachGroup(states, start, func(s *State, rows []int32) {
			got[s.layered] = append(got[s.layered], slices.Sorted(slices.Values(rows))...)
		})
		if !maps.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}
