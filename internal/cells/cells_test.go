package cells

import (
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"testing"
)

// A Go map is the model. The keys reach ever further, and lie close enough for a grid, barely so, or not.
func TestTableAgreesWithMap(t *testing.T) {
	for trial := range uint32(6) {
		weight, spread := float64(trial%2*2), []uint32{1, 2, 1000}[trial/2]
		rng := rand.New(rand.NewPCG(1, 2))
		table, model := New(weight > 0, math.MaxInt), map[Key]Amount{}
		for step := range uint32(50_000) {
			k := Key{rng.Uint32N(1+step/1000) * spread, rng.Uint32N(20) * spread}
			held := model[k]
			if rng.IntN(5) == 0 {
				if ok := table.Remove(k, Amount{max(held.Count, 1), held.Weight, held.Square}); ok != (held.Count > 0) {
					t.Fatalf("Remove(%v) = %v on a cell of %d", k, ok, held.Count)
				}
				delete(model, k)
				continue
			}
			model[k] = Amount{held.Count + 1, held.Weight + weight, held.Square + weight*weight}
			if weight == 0 && table.Increment(k) {
				continue
			}
			if created, err := table.Add(k, Amount{1, weight, weight * weight}); err != nil || created != (held.Count == 0) {
				t.Fatalf("Add(%v) = %v, %v on a cell of %d", k, created, err, held.Count)
			}
		}
		if got := maps.Collect(table.All()); !maps.Equal(got, model) || table.Len() != len(model) {
			t.Errorf("the table holds %d cells, %v; want %v", table.Len(), got, model)
		}
	}
}

func TestLimits(t *testing.T) {
	table := New(false, 1)
	if _, err := table.Add(Key{1, 1}, Amount{Count: 9.2e18}); err != nil {
		t.Fatal(err)
	}
	if _, err := table.Add(Key{1, 1}, Amount{Count: 1e17}); !errors.Is(err, ErrOverflow) {
		t.Errorf("adding to a full cell: got %v, want ErrOverflow", err)
	}
	if _, err := table.Add(Key{1, 2}, Amount{Count: 1}); err == nil {
		t.Error("a second cell was added to a table of at most one")
	}
}

func TestAddAllKeepsTheLimit(t *testing.T) {
	// A square is filled diagonal by diagonal, so the last cells fall into a grid.
	var observations []Observation
	for i := range uint32(100) {
		observations = append(observations, Observation{Key{i % 10, (i + i/10) % 10}, 2})
	}
	for _, weighted := range []bool{false, true} {
		table := New(weighted, 100)
		for range 2 {
			if err := table.AddAll(observations); err != nil || table.Len() != 100 {
				t.Errorf("100 cells made a table of %d, with the error %v", table.Len(), err)
			}
		}
		if err := New(weighted, 99).AddAll(observations); err == nil {
			t.Error("100 cells were added to a table of at most 99")
		}
	}
}

func TestHugeWeightLeavesSmallOnes(t *testing.T) {
	var w Weights
	for _, weight := range []float64{1e20, 0.5, -1e20} {
		w.Add(Amount{Weight: weight})
	}
	if got := w.Amount(1).Weight; got != 0.5 {
		t.Errorf("1e20 + 0.5 − 1e20 = %v", got)
	}
}
