package cells

import (
	"math"
	"slices"
)

// An Observation is one row. An unweighted table ignores its weight.
type Observation struct {
	Key
	Weight float64
}

// AddAll adds observations. In a weighted table that is too large for the processor's cache
// this is several times as fast as [Table.Add], since it prefetches the cells.
func (t *Table) AddAll(observations []Observation) error {
	if !t.hash.weighted() {
		return t.countAll(observations)
	}
	const fetchRows = 128 // few enough to stay in the nearest cache
	for some := range slices.Chunk(observations, fetchRows) {
		if err := t.addFew(some); err != nil {
			return err
		}
	}
	return nil
}

func (t *Table) countAll(observations []Observation) error {
	for _, o := range observations {
		if i, ok := t.grid.find(o.Key); ok && t.grid.counts[i] != 0 && t.grid.counts[i] != math.MaxInt64 {
			t.grid.counts[i]++
		} else if _, err := t.Add(o.Key, Amount{Count: 1}); err != nil {
			return err
		}
	}
	return nil
}

func (t *Table) addFew(observations []Observation) error {
	t.fetched += t.prefetch(observations)
	for _, o := range observations {
		a := Amount{1, o.Weight, o.Weight * o.Weight}
		if i, ok := t.grid.find(o.Key); ok && t.size < t.limit && t.grid.weighted[i].count != math.MaxInt64 {
			c := &t.grid.weighted[i]
			if c.count++; c.count == 1 {
				t.size++
			}
			c.weight.Add(a.Weight)
			c.square.Add(a.Square)
		} else if _, err := t.Add(o.Key, a); err != nil {
			return err
		}
	}
	return nil
}

// prefetch loads the observations' cells into the processor's cache. Go has no prefetch
// instruction, so it reads them and returns a checksum. The reads do not depend on each other,
// which lets their cache misses overlap.
func (t *Table) prefetch(observations []Observation) (sum uint64) {
	for _, o := range observations {
		if i, ok := t.grid.find(o.Key); ok {
			c := &t.grid.weighted[i] // its two ends may lie in two cache lines
			sum += uint64(c.count) + math.Float64bits(c.square.low)
		} else {
			home := t.hash.home(o.Key)
			sum += uint64(t.hash.slots[home].count) + math.Float64bits(t.hash.weights[home].weight.high)
		}
	}
	return sum
}
