package cells

import (
	"math/bits"
	"math/rand/v2"
)

// A hash holds non-empty cells by open addressing with linear probing.
type hash struct {
	slots   []slot
	weights []Weights // parallel to slots; nil in an unweighted table
	size    int
	seed    uint64
}

// A slot with count 0 is free.
type slot struct {
	key   Key
	count int64
}

const firstSlots = 32

func newHash(slots int, weighted bool) hash {
	// Without its own seed, a table filled in another's order would cluster quadratically.
	h := hash{slots: make([]slot, slots), seed: rand.Uint64()}
	if weighted {
		h.weights = make([]Weights, slots)
	}
	return h
}

// capacity trades memory for short probes while a table is small, and the reverse once it is large.
func capacity(slots int) int {
	if slots <= 1<<20 {
		return slots / 2
	}
	return slots / 4 * 3
}

// slotsFor returns the size of a table with room for more than n cells.
func slotsFor(n int) int {
	slots := firstSlots
	for capacity(slots) <= n {
		slots *= 2
	}
	return slots
}

func (h *hash) crowded() bool  { return h.size >= capacity(len(h.slots)) }
func (h *hash) weighted() bool { return h.weights != nil }

func (h *hash) home(k Key) int {
	const golden = 0x9e3779b97f4a7c15
	hi, lo := bits.Mul64((uint64(k.X)|uint64(k.Y)<<32)^h.seed, golden)
	return int(((hi^lo)*golden)>>33) & (len(h.slots) - 1)
}

// find returns the slot of k, or the free slot where it belongs.
func (h *hash) find(k Key) int {
	i := h.home(k)
	for h.slots[i].key != k && h.slots[i].count != 0 {
		i = (i + 1) & (len(h.slots) - 1)
	}
	return i
}

func (h *hash) at(i int) cell {
	if h.weights != nil {
		return cell{&h.slots[i].count, &h.weights[i]}
	}
	return cell{count: &h.slots[i].count}
}

func (h *hash) claim(k Key) cell {
	i := h.find(k)
	h.slots[i].key = k
	h.size++
	return h.at(i)
}

// each yields the cells and reports whether it got to the end.
func (h *hash) each(yield func(Key, cell) bool) bool {
	for i, s := range h.slots {
		if s.count != 0 && !yield(s.key, h.at(i)) {
			return false
		}
	}
	return true
}

func (h *hash) grow() {
	old := *h
	*h = newHash(2*len(old.slots), old.weighted())
	old.each(func(k Key, c cell) bool {
		h.claim(k).set(c)
		return true
	})
}

// vacate frees a slot and pulls back the cells that had probed past it.
func (h *hash) vacate(hole int) {
	mask := len(h.slots) - 1
	for i := (hole + 1) & mask; h.slots[i].count != 0; i = (i + 1) & mask {
		if (i-h.home(h.slots[i].key))&mask >= (i-hole)&mask {
			h.slots[hole].key = h.slots[i].key
			h.at(hole).set(h.at(i))
			hole = i
		}
	}
	h.at(hole).clear()
	h.size--
}
