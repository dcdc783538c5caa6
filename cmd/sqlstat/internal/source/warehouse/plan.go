package warehouse

import "slices"

// This file decides which tables a scan counts, and how.
//
// A server's work is one hash lookup for each row and table. But the joint table
// of five variables also costs one lookup, and ten pairs are sums of it. So the
// pairs are covered with bundles of variables, each as large as keeps its joint
// table small beside the rows. With many clusters, a bundle is just a pair.

const (
	mostSlots   = 6       // variables in a bundle
	mostNumber  = 1 << 48 // of a cell in a joint table, so that the bundle's number fits above it
	bundleCells = 1 << 15 // in a joint table, over all groups and clusters

	scanCells   = 500_000 // that a server should hold for one scan,
	fewBundles  = 16      // unless that makes too many scans
	scanCodings = 1000    // PostgreSQL takes 1,664 columns in a query
	scanBytes   = 150_000 // of codings, since ClickHouse takes 256 KB of SQL
	scanTerms   = 8000    // codings, counted once for each use, as ClickHouse's limit does
)

// A pair is the variables of a table. A table of one column has the same one twice.
type pair struct{ x, y *coding }

// A bundle is some variables, and the pairs of them that it has to count.
type bundle struct {
	slots []*coding
	pairs []pair
	cells int // in its joint table, at most
}

// A shape is what the plan knows of the rows and the server.
type shape struct {
	rows, layers int // layers are the groups times the clusters, or else the strata
	radix        int // above every code
	spread       int // bundles in a scan, at most
	fewRows      int // up to which the length of the SQL matters more than the rows
}

// cover takes different pairs. It starts a bundle from the first that is left,
// and adds whichever variable completes the most others.
func (s shape) cover(pairs []pair) (bundles []bundle) {
	left := map[pair]bool{}
	partners := map[*coding][]*coding{}
	for _, p := range pairs {
		left[p] = true
		partners[p.x], partners[p.y] = append(partners[p.x], p.y), append(partners[p.y], p.x)
	}
	for _, p := range pairs {
		if !left[p] {
			continue
		}
		b := bundle{cells: 1}
		b.add(p.x, left)
		b.add(p.y, left)
		for next := s.best(b, partners, left); next != nil; next = s.best(b, partners, left) {
			b.add(next, left)
		}
		bundles = append(bundles, b)
	}
	return bundles
}

// add takes from left the pairs that a variable completes.
func (b *bundle) add(k *coding, left map[pair]bool) {
	if slices.Contains(b.slots, k) {
		return
	}
	b.slots, b.cells = append(b.slots, k), b.cells*k.unknown()
	for _, other := range b.slots {
		for _, p := range []pair{{other, k}, {k, other}} {
			if left[p] {
				b.pairs = append(b.pairs, p)
				delete(left, p)
			}
		}
	}
}

// best returns nil if no variable both fits and helps.
func (s shape) best(b bundle, partners map[*coding][]*coding, left map[pair]bool) (best *coding) {
	if len(b.slots) == s.slots() {
		return nil
	}
	room, most := min(bundleCells, s.rows/16)/s.layers/b.cells, 0
	if s.rows <= s.fewRows {
		room = s.radix
	}
	for _, member := range b.slots {
		for _, k := range partners[member] {
			if k.unknown() > room || slices.Contains(b.slots, k) {
				continue
			}
			gain := 0
			for _, other := range b.slots {
				if left[pair{other, k}] || left[pair{k, other}] {
					gain++
				}
			}
			if gain > most {
				best, most = k, gain
			}
		}
	}
	return best
}

// slots returns how many codes fit in one number.
func (s shape) slots() int {
	n := 2
	for size := s.radix * s.radix; n < mostSlots && size*s.radix <= mostNumber; size *= s.radix {
		n++
	}
	return n
}

// A scan is the bundles of one query.
type scan struct {
	bundles []bundle
	needs   []*coding // their variables, each after those that it uses

	cells, bytes, terms int
}

// pack shares the bundles among as few scans as the limits allow.
func (s shape) pack(bundles []bundle) (scans []scan) {
	var current scan
	for _, b := range bundles {
		grown := s.with(current, b)
		if len(current.bundles) > 0 && !s.fits(grown) {
			scans, grown = append(scans, current), s.with(scan{}, b)
		}
		current = grown
	}
	if current.bundles == nil {
		return nil
	}
	return append(scans, current)
}

func (s shape) with(q scan, b bundle) scan {
	q.bundles, q.cells = append(q.bundles, b), q.cells+min(min(b.cells, s.rows)*s.layers, s.rows)
	for _, slot := range b.slots {
		for _, k := range append(slices.Clone(slot.uses), slot) {
			if q.terms++; !slices.Contains(q.needs, k) {
				q.needs, q.bytes = append(q.needs, k), q.bytes+len(k.SQL)
			}
		}
	}
	return q
}

func (s shape) fits(q scan) bool {
	return len(q.bundles) <= s.spread && len(q.needs) <= scanCodings && q.terms <= scanTerms &&
		(len(q.bundles) <= fewBundles || q.cells <= scanCells && q.bytes <= scanBytes)
}
