package layers

import (
	"math/bits"

	"github.com/sqlstat/sqlstat/internal/cells"
)

// pairs numbers pairs of codes from 0, in the order it meets them.
//
// It is a hash set with linear probing. Every row looks up two pairs, so the slots are small
// enough to stay in the processor's cache, and so empty that the first probe is nearly always right.
type pairs struct {
	keys  []cells.Key
	slots []uint32 // a pair's number plus one, or 0
	shift uint8    // leaves as many bits of a hash as index the slots
	limit int
}

const slotsPerPair = 4

func newPairs(limit int) pairs {
	p := pairs{limit: limit}
	p.resize(2 * slotsPerPair)
	return p
}

func (p *pairs) home(k cells.Key) uint64 {
	const golden = 0x9e3779b97f4a7c15
	return (uint64(k.X)<<32 | uint64(k.Y)) * golden >> (p.shift % 64)
}

// slot returns the slot of k, or the free one where it belongs.
func (p *pairs) slot(k cells.Key) *uint32 {
	i := p.home(k)
	for p.slots[i] != 0 && p.keys[p.slots[i]-1] != k {
		i = (i + 1) & uint64(len(p.slots)-1)
	}
	return &p.slots[i]
}

// number returns the number of k. If k is new, it calls hold with both of its codes.
func (p *pairs) number(k cells.Key, hold func(uint32)) (uint32, error) {
	slot := p.slot(k)
	switch {
	case *slot != 0:
		return *slot - 1, nil
	case len(p.keys) == p.limit:
		return 0, cells.TooMany(p.limit)
	}
	p.keys = append(p.keys, k)
	if *slot = uint32(len(p.keys)); slotsPerPair*len(p.keys) > len(p.slots) {
		p.resize(2 * len(p.slots))
	}
	if hold != nil {
		hold(k.X)
		hold(k.Y)
	}
	return uint32(len(p.keys) - 1), nil
}

// resize rebuilds the table with so many slots, which must be a power of two.
func (p *pairs) resize(slots int) {
	p.slots, p.shift = make([]uint32, slots), uint8(64-bits.TrailingZeros(uint(slots)))
	for n, k := range p.keys {
		*p.slot(k) = uint32(n + 1)
	}
}

// adopt adds the pairs of other to p, and returns the number that each has in p.
func (p *pairs) adopt(other *pairs, hold func(uint32)) (numbers []uint32, err error) {
	numbers = make([]uint32, len(other.keys))
	for i, k := range other.keys {
		if numbers[i], err = p.number(k, hold); err != nil {
			return nil, err
		}
	}
	return numbers, nil
}
