package layers

import (
	"math/bits"

	"github.com/sqlstat/sqlstat/internal/cells"
)

// pairs numbers pairs of codes from 0, in the order it meets them.
//
// It is a hash set with linear probing. Every row looks up two pairs, so a slot holds its key,
// and a lookup waits for one place in memory.
type pairs struct {
	keys  []cells.Key // by number
	slots []slot
	shift uint8 // leaves as many bits of a hash as index the slots
	limit int
}

type slot struct {
	key    cells.Key
	number uint32 // plus one, so that 0 marks a free slot
}

const slotsPerPair = 2

func newPairs(limit int) pairs {
	p := pairs{limit: limit}
	p.resize(4 * slotsPerPair)
	return p
}

// find returns the slot of k, or the free one where it belongs.
func (p *pairs) find(k cells.Key) *slot {
	// This multiplies Y by the fraction of the golden ratio, and X by that of √3. The two spread
	// a block of neighbouring codes so evenly that few collide.
	const multiplier = 0x9e3779b9_bb67ae85
	for i := (uint64(k.X)<<32 | uint64(k.Y)) * multiplier >> (p.shift % 64); ; i++ {
		if s := &p.slots[i&uint64(len(p.slots)-1)]; s.key == k || s.number == 0 {
			return s
		}
	}
}

// number returns the number of k. If k is new, it calls hold with both of its codes.
func (p *pairs) number(k cells.Key, hold func(uint32)) (uint32, error) {
	s := p.find(k)
	switch {
	case s.number != 0:
		return s.number - 1, nil
	case len(p.keys) == p.limit:
		return 0, cells.TooMany(p.limit)
	}
	p.keys = append(p.keys, k)
	if *s = (slot{k, uint32(len(p.keys))}); slotsPerPair*len(p.keys) > len(p.slots) {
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
	p.slots, p.shift = make([]slot, slots), uint8(64-bits.TrailingZeros(uint(slots)))
	for n, k := range p.keys {
		*p.find(k) = slot{k, uint32(n + 1)}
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
