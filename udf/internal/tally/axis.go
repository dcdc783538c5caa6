package tally

// side is how many levels of each column a state holds by itself.
const side = 8

// An axis gives each level of a column its slot, which is a row or a column of the state's grid.
//
// It is a tiny hash table with linear probing. The hot loops look only at a code's home slot, so a code
// that was pushed to another slot is slow. At first the home is the code modulo 8, which suits answers
// numbered 1 to 5. If codes collide, as 1 and 9 or 10 and 50 do, [axis.separate] looks for another hash.
type axis struct {
	codes      [side]Code // 0 in a free slot
	multiplier uint32     // of the hash
}

// A hash is the top three bits of a product. With this multiplier they are the code's lowest three.
const hashShift, firstMultiplier = 29, 1 << hashShift

func (a *axis) home(c Code) uint32 { return uint32(c) * a.multiplier >> hashShift }

// find returns the slot that holds c, or else a free one for it. It reports false if the axis is full.
func (a *axis) find(c Code) (slot uint32, ok bool) {
	home := a.home(c)
	for step := range uint32(side) {
		if slot := (home + step) % side; a.codes[slot] == c || a.codes[slot] == 0 {
			return slot, true
		}
	}
	return 0, false
}

// separate returns the axis with the given multiplier, if that gives every code a home of its own.
func (a *axis) separate(multiplier uint32) (axis, bool) {
	separated := axis{multiplier: multiplier}
	for _, c := range &a.codes {
		if c != 0 {
			home := &separated.codes[separated.home(c)]
			if *home != 0 {
				return axis{}, false
			}
			*home = c
		}
	}
	return separated, true
}

// patience is how many slow rows a state takes before it tries other hashes. Moving its cells costs
// about as much as those rows do, so a small group is better off without.
const patience = 16

// rehash is called after a row has gone the slow way. If that was because a level is not in its home
// slot, it tries one other hash. For five levels one in five works, and for eight one in 400.
func (b *Batch) rehash(s *State, x, y Code) {
	a := &s.x
	if a.codes[a.home(x)] == x {
		if a = &s.y; a.codes[a.home(y)] == y {
			return
		}
	}
	if s.misses++; s.misses < patience {
		return
	}
	const golden = 0x9e3779b9 // its multiples are spread evenly over the 32-bit numbers
	separated, ok := a.separate(uint32(s.misses) * golden)
	if !ok {
		return
	}
	oldX, oldY := s.x, s.y
	*a = separated
	rows, cols := s.x.slotsIn(&oldX), s.y.slotsIn(&oldY)
	rearrange(&s.low, rows, cols)
	rearrange(&s.high, rows, cols)
	if b.weighted {
		rearrange(s.weights(), rows, cols)
	}
}

// slotsIn returns, for each slot of a, where old has the same code. A free slot gets a free one.
func (a *axis) slotsIn(old *axis) (slots [side]uint32) {
	for i, c := range &a.codes {
		slots[i], _ = old.find(c)
	}
	return slots
}

// rearrange replaces each grid[i][j] by grid[rows[i]][cols[j]].
func rearrange[T any](grid *[side][side]T, rows, cols [side]uint32) {
	old := *grid
	for i, row := range rows {
		for j, col := range cols {
			grid[i][j] = old[row][col]
		}
	}
}
