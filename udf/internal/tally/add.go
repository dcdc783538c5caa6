package tally

import (
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// Add adds a row with a positive count or weight, at two levels that are not missing.
// Functions of such rows have no parameters.
func (b *Batch) Add(s *State, x, y Code, a counts.Amount) error {
	if s.store == 0 {
		b.bind(s, Params{})
	}
	return b.addRow(s, x, y, cells.Amount(a))
}

// addRow adds a row that a hot loop has left.
func (b *Batch) addRow(s *State, x, y Code, a cells.Amount) error {
	err := b.add(s, x, y, a)
	if s.spill == 0 {
		b.rehash(s, x, y)
	}
	return err
}

// enter gives a state the parameters of a row. It also parses them, so that a bad one is reported at once.
func (b *Batch) enter(s *State, params Params) error {
	if s.binding == (binding{b.store.id, params}) {
		return nil
	}
	b.bind(s, params)
	return b.prepare(s)
}

// bind starts an empty state with the given parameters. In any other it notes the first that differs.
func (b *Batch) bind(s *State, params Params) {
	if s.store == 0 {
		s.store = b.store.id
		s.x.multiplier, s.y.multiplier = firstMultiplier, firstMultiplier
		for i, c := range params {
			s.params[i] = b.Retain(c)
		}
	}
	for i, c := range params {
		if s.clash == 0 && c != s.params[i] {
			s.clash, s.clashAt = b.Retain(c), uint16(i)
		}
	}
}

// add adds an amount to a cell. It spills the state if the grid has no room for a level or for the count.
func (b *Batch) add(s *State, x, y Code, a cells.Amount) error {
	if s.spill == 0 {
		row, hasRow := s.x.find(x)
		col, hasCol := s.y.find(y)
		if hasRow && hasCol && s.increase(row, col, a.Count) {
			if s.x.codes[row] == 0 {
				s.x.codes[row] = b.Retain(x)
			}
			if s.y.codes[col] == 0 {
				s.y.codes[col] = b.Retain(y)
			}
			if b.weighted {
				s.weights()[row][col].Add(a)
			}
			return nil
		}
		if err := b.spill(s); err != nil {
			return err
		}
	}
	created, err := b.store.spilled(s).Add(keyOf(x, y), a)
	if created {
		b.Retain(x)
		b.Retain(y)
	}
	return b.postponeOverflow(s, err)
}

// spill moves a state's cells to a sparse table in the store.
// It empties the axes, so that the hot loops of the grid match no row from then on.
func (b *Batch) spill(s *State) error {
	s.spill = b.store.keep(cells.New(b.weighted, b.function.MaxCells()))
	err := b.addGrid(s, s)
	for i := range side {
		b.Drop(s.x.codes[i])
		b.Drop(s.y.codes[i])
	}
	s.x, s.y = axis{}, axis{}
	return err
}

// addGrid adds the cells of source's grid to target.
func (b *Batch) addGrid(target, source *State) error {
	for row := range uint32(side) {
		if source.x.codes[row] == 0 {
			continue
		}
		for col := range uint32(side) {
			if source.y.codes[col] == 0 || source.count(row, col) == 0 {
				continue
			}
			if err := b.add(target, source.x.codes[row], source.y.codes[col], b.amountAt(source, row, col)); err != nil {
				return err
			}
		}
	}
	return nil
}

// amountAt returns what a cell of the grid holds.
func (b *Batch) amountAt(s *State, row, col uint32) cells.Amount {
	count := s.count(row, col)
	if b.weighted {
		return s.weights()[row][col].Amount(count)
	}
	return cells.Amount{Count: count}
}
