package tally

import (
	"math"

	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
)

var one = cells.Amount{Count: 1}

// Count adds one observation of x[i] and y[i] to states[i], unless either is missing.
// All rows have the given parameters.
func (b *Batch) Count(states []*State, x, y []Code, params Params) error {
	if !scattered(states) {
		return b.count(states, x, y, params)
	}
	for i := 0; i < len(states); i += fetchRows {
		some := states[i:min(i+fetchRows, len(states))]
		b.fetched += fetch(some, x[i:], y[i:])
		if err := b.count(some, x[i:], y[i:], params); err != nil {
			return err
		}
	}
	return nil
}

func (b *Batch) count(states []*State, x, y []Code, params Params) error {
	bound := binding{b.store.id, params}
	for i := 0; ; {
		if i += countAtHome(states[i:], x[i:], y[i:], &bound); i == len(states) {
			return nil
		}
		if counted := b.store.countSpilled(states[i:], x[i:], y[i:], &bound); counted > 0 {
			i += counted
			continue
		}
		s := states[i]
		if err := b.enter(s, params); err != nil {
			return err
		}
		if err := b.add(s, x[i], y[i], one); err != nil {
			return err
		}
		i++
	}
}

// countAtHome is the hot loop, kept free of calls. It stops at the first row that needs more.
func countAtHome(states []*State, xs, ys []Code, bound *binding) int {
	xs, ys = xs[:len(states)], ys[:len(states)]
	first, second := bound.words()
	for i, s := range states {
		x, y := xs[i], ys[i]
		a, b := s.words()
		count := &s.low[x%side][y%side]
		switch {
		case s.x[x%side] == x && s.y[y%side] == y && a == first && b == second && *count < math.MaxUint8:
			*count++
		case x != Missing && y != Missing:
			return i
		}
	}
	return len(states)
}

// countSpilled is like countAtHome for the known cells of sparse tables.
func (st *Store) countSpilled(states []*State, xs, ys []Code, bound *binding) int {
	xs, ys = xs[:len(states)], ys[:len(states)]
	for i, s := range states {
		if s.spill == 0 || s.binding != *bound || !st.spilled(s).Increment(keyOf(xs[i], ys[i])) {
			return i
		}
	}
	return len(states)
}

func keyOf(x, y Code) cells.Key { return cells.Key{X: uint32(x), Y: uint32(y)} }

// Weigh is the quick way to add one observation to a survey table.
// If it reports false, it has done nothing, and the row needs [Batch.Add].
func (s *State) Weigh(x, y Code, weight float64) bool {
	row, col := uint32(x%side), uint32(y%side)
	a, ok := cells.Weighing(weight)
	if !ok || s.x[row] != x || s.y[col] != y || !s.increase(row, col, 1) {
		return false
	}
	s.weightsAt(row, col).Add(a)
	return true
}

// Add adds a positive amount at two levels that are not missing.
func (b *Batch) Add(s *State, x, y Code, a counts.Amount) error {
	s.store = b.store.id // functions of counts and weights have no parameters
	return b.add(s, x, y, cells.Amount(a))
}

// enter gives a state the parameters of a row, and reads them: a bad one should not wait for the last row.
func (b *Batch) enter(s *State, params Params) error {
	if s.binding == (binding{b.store.id, params}) {
		return nil
	}
	b.bind(s, params)
	return b.prepare(s)
}

// bind records the parameters of a row, or that they differ from those of an earlier one.
func (b *Batch) bind(s *State, params Params) {
	if s.store == 0 {
		s.store = b.store.id
		for i, c := range params {
			s.params[i] = b.take(c)
		}
	}
	for i, c := range params {
		if s.clash == 0 && c != s.params[i] {
			s.clash, s.clashAt = b.take(c), uint16(i)
		}
	}
}

func (b *Batch) add(s *State, x, y Code, a cells.Amount) error {
	if s.spill == 0 {
		row, hasRow := s.x.find(x)
		col, hasCol := s.y.find(y)
		if hasRow && hasCol && s.increase(row, col, a.Count) {
			if s.x[row] == 0 {
				s.x[row] = b.take(x)
			}
			if s.y[col] == 0 {
				s.y[col] = b.take(y)
			}
			if b.weighted {
				s.weightsAt(row, col).Add(a)
			}
			return nil
		}
		if err := b.spill(s); err != nil {
			return err
		}
	}
	created, err := b.store.spilled(s).Add(keyOf(x, y), a)
	if created {
		b.take(x)
		b.take(y)
	}
	return b.postponeOverflow(s, err)
}

// spill moves a state's cells to a sparse table in the store.
func (b *Batch) spill(s *State) error {
	s.spill = b.store.keep(cells.New(b.weighted, b.function.MaxCells()))
	err := b.addInline(s, s)
	for i := range side {
		b.giveUp(s.x[i])
		b.giveUp(s.y[i])
	}
	s.x, s.y = axis{}, axis{}
	return err
}

// inline returns what a state holds at two slots of its axes.
func (b *Batch) inline(s *State, row, col uint32) cells.Amount {
	count := s.count(row, col)
	if b.weighted {
		return s.weightsAt(row, col).Amount(count)
	}
	return cells.Amount{Count: count}
}
