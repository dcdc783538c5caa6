package tally

import (
	"hash/maphash"
	"maps"
	"strings"

	"github.com/sqlstat/sqlstat/internal/category"
)

// A dictionary gives codes to levels and forgets each when its last holder lets go.
// Only level may be called without the store's lock.
type dictionary struct {
	entries slab[entry]
	// chains maps a hash to the first entry that has it. With the levels themselves as keys,
	// the map would hash every text again to grow or delete, and the collector would scan it.
	chains map[uint32]Code
	peak   int // of len(chains) since the map was made
}

type entry struct {
	level   category.Level
	holders int64
	hash    uint32
	next    Code // with the same hash, or 0
}

var levelSeed = maphash.MakeSeed()

func hashOf(l category.Level) uint32 {
	if text, ok := l.Text(); ok {
		return uint32(maphash.String(levelSeed, text)) // several times as fast as the general case
	}
	return uint32(maphash.Comparable(levelSeed, l))
}

// hold returns the code of l, which the caller must release.
func (d *dictionary) hold(l category.Level) Code {
	hash := hashOf(l)
	first := d.chains[hash]
	for c := first; c != 0; c = d.entry(c).next {
		if e := d.entry(c); e.level == l {
			e.holders++
			return c
		}
	}
	if text, ok := l.Text(); ok {
		l = category.Text(strings.Clone(text)) // it points into the engine's chunk
	}
	c := firstStored + Code(d.entries.put(entry{l, 1, hash, first}))
	d.chains[hash] = c
	d.peak = max(d.peak, len(d.chains))
	return c
}

// release lets go of c, which may be any code or 0.
func (d *dictionary) release(c Code) {
	if c.stored() {
		e := d.entry(c)
		if e.holders--; e.holders == 0 {
			d.forget(c, e)
		}
	}
}

func (d *dictionary) forget(c Code, e *entry) {
	first := d.chains[e.hash]
	link := &first
	for *link != c {
		link = &d.entry(*link).next
	}
	if *link = e.next; first == 0 {
		delete(d.chains, e.hash)
	} else {
		d.chains[e.hash] = first
	}
	d.entries.drop(uint32(c - firstStored))
	// A Go map never gives memory back.
	if len(d.chains)*16+1024 < d.peak {
		d.chains, d.peak = maps.Collect(maps.All(d.chains)), len(d.chains)
	}
}

func (d *dictionary) entry(c Code) *entry { return d.entries.at(uint32(c - firstStored)) }

func (d *dictionary) level(c Code) category.Level {
	switch {
	case c.stored():
		return d.entry(c).level
	case c == Missing:
		return category.Level{}
	}
	return category.Int(int64(c) - codeOfZero)
}
