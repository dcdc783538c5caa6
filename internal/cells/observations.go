package cells

import (
	"math"
	"slices"
)

// An Observation is one row of a weighted table.
type Observation struct {
	Key
	Weight float64
}

// AddAll adds observations to a weighted table. In one that is too large for the processor's cache
// this is several times as fast as [Table.Add], since it waits for many cells at once.
func (t *Table) AddAll(observations []Observation) error {
	const fetchRows = 128 // few enough to stay in the nearest cache
	for some := range slices.Chunk(observations, fetchRows) {
		if err := t.addFew(some); err != nil {
			return err
		}
	}
	return nil
}

func (t *Table) addFew(observations []Observation) error {
	t.fetched += t.fetch(observations)
	for _, o := range observations {
		a := Amount{1, o.Weight, o.Weight * o.Weight}
		if i, ok := t.grid.find(o.Key); ok && t.grid.counts[i] != 0 && t.grid.counts[i] != math.MaxInt64 {
			t.grid.counts[i]++
			w := &t.grid.weights[i]
			w.weight.Add(a.Weight)
			w.square.Add(a.Square)
		} else if _, err := t.Add(o.Key, a); err != nil {
			return err
		}
	}
	return nil
}

// fetch reads what adding the observations will read, and returns a number of no meaning.
func (t *Table) fetch(observations []Observation) (sum uint64) {
	for _, o := range observations {
		if i, ok := t.grid.find(o.Key); ok {
			sum += uint64(t.grid.counts[i]) + math.Float64bits(t.grid.weights[i].weight.high)
		} else {
			home := t.hash.home(o.Key)
			sum += uint64(t.hash.slots[home].count) + math.Float64bits(t.hash.weights[home].weight.high)
		}
	}
	return sum
}
