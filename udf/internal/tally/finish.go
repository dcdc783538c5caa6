package tally

import (
	"context"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/stats"
)

// A smallTable has room for a full grid, so that finishing a small group allocates nothing.
type smallTable struct {
	counts.Table
	x, y  [side]category.Level
	cells [side * side]stats.Cell
}

// Result computes the function of a state, which it leaves as it is.
func (b *Batch) Result(ctx context.Context, s *State) (catalog.Value, error) {
	if s.store == 0 {
		return catalog.Value{}, nil
	}
	if err := b.postponed(s); err != nil {
		return catalog.Value{}, err
	}
	if err := b.prepare(s); err != nil {
		return catalog.Value{}, err
	}
	if s.layered != 0 {
		level := func(code uint32) category.Level { return b.Level(Code(code)) }
		return b.call.Eval(ctx, catalog.Data{Stack: (*b.store.layered.at(s.layered)).Stack(level)})
	}
	return b.call.Eval(ctx, catalog.Data{Table: b.table(s)})
}

// table returns the sorted table of a state. It is good until the next call.
func (b *Batch) table(s *State) (t *counts.Table) {
	if s.spill == 0 {
		t = b.gridTable(s)
	} else {
		t = b.sparseTable(b.store.spilled(s))
	}
	if t.Kind = b.function.Kind; b.function.Input == catalog.Tables {
		t.Kind = kindOf(s.params[0])
	}
	t.Sort()
	return t
}

// prepare parses the parameters of s into b.call, unless that has them already.
func (b *Batch) prepare(s *State) error {
	if s.binding == b.bound {
		return nil
	}
	var params []category.Level
	for _, c := range s.params {
		if c != 0 && b.function.Input != catalog.Tables {
			params = append(params, b.param(c))
		}
	}
	call, err := b.function.Bind(params)
	if err == nil {
		b.bound, b.call = s.binding, call
	}
	return err
}

// param returns the value of a parameter. See [kinds] for that of a function that adds tables.
func (b *Batch) param(c Code) category.Level {
	if b.function.Input == catalog.Tables {
		return category.Text(kindOf(c).Maker())
	}
	return b.Level(c)
}

// gridTable copies the grid of a state into b.small.
func (b *Batch) gridTable(s *State) *counts.Table {
	if b.small == nil {
		b.small = new(smallTable)
	}
	t := b.small
	t.X, t.Y, t.Cells = t.x[:0], t.y[:0], t.cells[:0]
	var cols [side]int
	for col, y := range &s.y.codes {
		if cols[col] = len(t.Y); y != 0 {
			t.Y = append(t.Y, b.Level(y))
		}
	}
	for row, x := range &s.x.codes {
		if x == 0 {
			continue
		}
		for col, y := range &s.y.codes {
			if y != 0 && s.count(uint32(row), uint32(col)) != 0 {
				t.Cells = append(t.Cells, cellOf(len(t.X), cols[col], b.amountAt(s, uint32(row), uint32(col))))
			}
		}
		t.X = append(t.X, b.Level(x))
	}
	return &t.Table
}

func (b *Batch) sparseTable(sparse *cells.Table) *counts.Table {
	t := &counts.Table{Cells: make([]stats.Cell, 0, sparse.Len())}
	rows, cols := map[uint32]int{}, map[uint32]int{}
	place := func(code uint32, places map[uint32]int, levels *[]category.Level) int {
		i, ok := places[code]
		if !ok {
			i = len(*levels)
			places[code], *levels = i, append(*levels, b.Level(Code(code)))
		}
		return i
	}
	for k, a := range sparse.All() {
		t.Cells = append(t.Cells, cellOf(place(k.X, rows, &t.X), place(k.Y, cols, &t.Y), a))
	}
	return t
}

func cellOf(row, col int, a cells.Amount) stats.Cell {
	return stats.Cell{Row: row, Col: col, Count: a.Count, Weight: a.Weight, Square: a.Square}
}
