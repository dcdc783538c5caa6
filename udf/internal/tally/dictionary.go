package tally

import (
	"maps"
	"strings"

	"github.com/sqlstat/sqlstat/aggregates"
)

// A dictionary gives codes to levels and forgets each when its last holder lets go.
// Only level may be called without the store's lock.
type dictionary struct {
	entries slab[entry]
	codes   map[aggregates.Level]Code
	peak    int // of len(codes) since the map was made
}

type entry struct {
	level   aggregates.Level
	holders int64
}

// hold returns the code of l, which the caller must release.
func (d *dictionary) hold(l aggregates.Level) Code {
	c, ok := d.codes[l]
	if !ok {
		if text, ok := l.Text(); ok {
			l = aggregates.Text(strings.Clone(text)) // it points into the engine's chunk
		}
		c = firstStored + Code(d.entries.put(entry{level: l}))
		d.codes[l] = c
		d.peak = max(d.peak, len(d.codes))
	}
	d.entry(c).holders++
	return c
}

// release lets go of c, which may be any code or 0.
func (d *dictionary) release(c Code) {
	if !c.stored() {
		return
	}
	e := d.entry(c)
	if e.holders--; e.holders > 0 {
		return
	}
	delete(d.codes, e.level)
	d.entries.drop(uint32(c - firstStored))
	// A Go map never gives memory back.
	if len(d.codes)*16+1024 < d.peak {
		d.codes, d.peak = maps.Collect(maps.All(d.codes)), len(d.codes)
	}
}

func (d *dictionary) entry(c Code) *entry { return d.entries.at(uint32(c - firstStored)) }

func (d *dictionary) level(c Code) aggregates.Level {
	switch {
	case c.stored():
		return d.entry(c).level
	case c == Missing:
		return aggregates.Level{}
	}
	return aggregates.Int(int64(c) - codeOfZero)
}
