package tally

import (
	"hash/maphash"
	"maps"

	"github.com/sqlstat/sqlstat/internal/category"
)

// A dictionary gives codes to levels and forgets a level when the last reference to its code is released.
// Only level may be called without the store's lock.
type dictionary struct {
	entries slab[entry]
	// chains maps a hash to the first entry that has it. With the levels themselves as keys,
	// the map would hash every text again to grow or delete, and the collector would scan it.
	chains map[uint32]Code
	peak   int // of len(chains) since the map was made
}

type entry struct {
	level      category.Level
	references int64
	hash       uint32
	next       Code // with the same hash, or 0
}

var levelSeed = maphash.MakeSeed()

func hashOf(l category.Level) uint32 {
	if text, ok := l.Text(); ok {
		return uint32(maphash.String(levelSeed, text)) // several times as fast as the general case
	}
	return uint32(maphash.Comparable(levelSeed, l))
}

// acquire returns the code of l with one more reference, which the caller must release.
func (d *dictionary) acquire(l category.Level) Code {
	hash := hashOf(l)
	first := d.chains[hash]
	for c := first; c != 0; c = d.entry(c).next {
		if e := d.entry(c); e.level == l {
			e.references++
			return c
		}
	}
	c := firstStored + Code(d.entries.put(entry{category.Own(l), 1, hash, first}))
	d.chains[hash] = c
	d.peak = max(d.peak, len(d.chains))
	return c
}

// release drops a reference to c. It does nothing for 0 or a code that is not stored.
func (d *dictionary) release(c Code) {
	if c.stored() {
		e := d.entry(c)
		if e.references--; e.references == 0 {
			d.forget(c, e)
		}
	}
}

// forget unlinks an entry from its chain and frees its code.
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
	// A Go map never gives memory back, so one that has shrunk a lot is replaced.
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
