package cells

import (
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"testing"
)

// A Go map is the model. Few keys and many removals exercise probing, growth and vacating.
func TestTableAgreesWithMap(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	table, model := New(true, math.MaxInt), map[Key]Amount{}
	for range 50_000 {
		k := Key{rng.Uint32N(20), rng.Uint32N(20)}
		held := model[k]
		if rng.IntN(2) == 0 {
			if created, err := table.Add(k, Amount{1, 2, 4}); err != nil || created != (held.Count == 0) {
				t.Fatalf("Add(%v) = %v, %v on a cell of %d", k, created, err, held.Count)
			}
			model[k] = Amount{held.Count + 1, held.Weight + 2, held.Square + 4}
			continue
		}
		if ok := table.Remove(k, Amount{max(held.Count, 1), held.Weight, held.Square}); ok != (held.Count > 0) {
			t.Fatalf("Remove(%v) = %v on a cell of %d", k, ok, held.Count)
		}
		delete(model, k)
	}
	if got := maps.Collect(table.All()); !maps.Equal(got, model) || table.Len() != len(model) {
		t.Errorf("the table holds %d cells, %v; want %v", table.Len(), got, model)
	}
}

func TestLimits(t *testing.T) {
	table := New(false, 1)
	if _, err := table.Add(Key{1, 1}, Amount{Count: math.MaxInt64}); err != nil {
		t.Fatal(err)
	}
	if _, err := table.Add(Key{1, 1}, Amount{Count: 1}); !errors.Is(err, ErrOverflow) {
		t.Errorf("adding to a full cell: got %v, want ErrOverflow", err)
	}
	if _, err := table.Add(Key{1, 2}, Amount{Count: 1}); err == nil {
		t.Error("a second cell was added to a table of at most one")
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
