package warehouse

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
)

func allPairs(variables, levels int) (pairs []pair) {
	var all []*coding
	for range variables {
		k := &coding{levels: category.Numbered(levels)}
		for _, earlier := range all {
			pairs = append(pairs, pair{earlier, k})
		}
		all = append(all, k)
	}
	return pairs
}

func TestEachPairIsCountedOnce(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		s := shape{rows: 1 << dice.IntN(30), layers: 1 << dice.IntN(12), spread: 1 + dice.IntN(50), fewRows: 1000}
		variables := make([]*coding, 1+dice.IntN(25))
		for i := range variables {
			variables[i] = &coding{levels: make([]category.Level, 1<<dice.IntN(1+dice.IntN(17))-1)}
			s.radix = max(s.radix, variables[i].unknown()+1)
		}
		var pairs []pair
		times := map[pair]int{}
		for _, x := range variables {
			for _, y := range variables {
				if dice.IntN(3) == 0 {
					pairs = append(pairs, pair{x, y})
				}
			}
		}
		for _, each := range s.pack(s.cover(pairs)) {
			q := query{scan: each, radix: s.radix}
			if above := q.place(q.width()); len(q.bundles) > s.spread || above <= 0 || above > mostNumber {
				t.Fatalf("%+v: a scan has %d bundles of %d slots", s, len(q.bundles), q.width())
			}
			for n, p := range q.tables() {
				slots := q.bundles[n/mostSlots/mostSlots].slots
				if slots[n/mostSlots%mostSlots] == p.x && slots[n%mostSlots] == p.y && slices.Contains(q.needs, p.x) && slices.Contains(q.needs, p.y) {
					times[p]++
				}
			}
		}
		if len(times) != len(pairs) || slices.ContainsFunc(pairs, func(p pair) bool { return times[p] != 1 }) {
			t.Fatalf("%+v: %d pairs are counted as %v", s, len(pairs), times)
		}
	}
}

func TestPairsShareWork(t *testing.T) {
	pairs := allPairs(20, 5) // 190
	large := shape{rows: 10_000_000, layers: 1, radix: 7, spread: 400}
	if bundles := large.cover(pairs); len(bundles) > 190/5 || len(large.pack(bundles)) != 1 {
		t.Errorf("%d bundles in %d scans", len(bundles), len(large.pack(bundles)))
	}
	// A joint table would be no smaller than the rows, but a scan still takes many pairs.
	large.layers = 1_000_000
	if bundles := large.cover(pairs); len(bundles) != 190 || len(large.pack(bundles)) > 12 {
		t.Errorf("with many clusters: %d bundles in %d scans", len(bundles), len(large.pack(bundles)))
	}
}
