package counts

import (
	"errors"
	"fmt"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/stored"
	"github.com/sqlstat/sqlstat/stats"
)

// TableOf reads a table value: what [Table.JSON] writes, or a bare array such as
// [[20,30],[35,15]] or [3,7], whose levels are 0, 1, … A missing one gives nil.
func TableOf(l category.Level) (*Table, error) {
	if l.IsMissing() {
		return nil, nil
	}
	text, _ := l.Text()
	r := stored.NewReader(text)
	var t *Table
	var err error = stored.Unexpected(l.Quoted())
	if first := r.Peek(); first == '[' || first == '{' {
		if t, err = Read(r); err == nil {
			err = r.End()
		}
	}
	if err != nil {
		return nil, stored.Explain(err, "a table", "pass crosstab(x, y), freqtab(x) or JSON text such as '[[20,30],[35,15]]'")
	}
	return t, nil
}

// Read reads the next value as a table.
func Read(r stored.Reader) (*Table, error) {
	p := tableParser{Reader: r, variance: variance{kind: stored.PlainTable, df: -1}}
	var err error
	if r.Peek() == '[' {
		err = p.bare()
	} else {
		p.kind, err = r.Value(p.fields(), stored.PlainTable, stored.DesignTable, stored.ReplicateTable)
	}
	if err != nil {
		return nil, err
	}
	t, err := p.table()
	if err != nil {
		return nil, err
	}
	return t, p.attachTo(t)
}

// A tableParser collects the fields of a table value, which may come in any order.
type tableParser struct {
	stored.Reader
	x, y             []category.Level
	counts           []int64
	weights, squares []float64
	// The shapes of counts, weights and squares.
	shapes [3]stored.Shape
	variance
}

func (p *tableParser) bare() error {
	if err := p.readCounts(); err != nil {
		return err
	}
	p.x = category.Numbered(p.shapes[0].Rows)
	if !p.shapes[0].Flat {
		p.y = category.Numbered(p.shapes[0].Cols)
	}
	return nil
}

func (p *tableParser) fields() stored.Fields {
	fields := stored.Fields{
		"x":      stored.Into(&p.x, p.Levels),
		"y":      stored.Into(&p.y, p.Levels),
		"counts": p.readCounts,
		"weights": func() (err error) {
			p.weights, p.shapes[1], err = p.NonNegativeGrid()
			return err
		},
		"squares": func() (err error) {
			p.squares, p.shapes[2], err = p.NonNegativeGrid()
			return err
		},
	}
	p.addFields(p.Reader, fields)
	return fields
}

func (p *tableParser) readCounts() (err error) {
	p.shapes[0], err = p.Grid(func(l category.Level) error {
		a, err := CountOf(l)
		p.counts = append(p.counts, a.Count)
		return err
	})
	return err
}

// table checks the fields against each other.
func (p *tableParser) table() (*Table, error) {
	t := &Table{Kind: Kind{OneColumn: p.y == nil, Survey: p.weights != nil}, X: p.x, Y: p.y}
	if t.OneColumn {
		t.Y = []category.Level{Only()}
	}
	if p.x == nil || p.counts == nil {
		return nil, errors.New(`it needs both "x" and "counts"`)
	}
	if t.Survey != (p.squares != nil) {
		return nil, errors.New(`a survey table needs both "weights" and "squares"`)
	}
	for i, name := range []string{"counts", "weights", "squares"} {
		if got := p.shapes[i]; got.Rows > 0 && got != ShapeOf(t) {
			return nil, fmt.Errorf("%q is %v, but the levels call for %v", name, got, ShapeOf(t))
		}
	}
	for i, count := range p.counts {
		c := stats.Cell{Row: i / len(t.Y), Col: i % len(t.Y), Count: count}
		if t.Survey {
			if c.Weight, c.Square = p.weights[i], p.squares[i]; !possible(c) {
				return nil, fmt.Errorf("in row %d, column %d, no %d weights sum to %g with squares that sum to %g; a cell holds count(*), sum(w) and sum(w*w) of its rows with w > 0", c.Row+1, c.Col+1, count, c.Weight, c.Square)
			}
		}
		if count > 0 {
			t.Cells = append(t.Cells, c)
		}
	}
	return t, nil
}

// possible checks (Σw)²/n ≤ Σw² ≤ (Σw)², with room for sums that were rounded when printed.
func possible(c stats.Cell) bool {
	if c.Count == 0 || c.Weight == 0 {
		return c.Count == 0 && c.Weight == 0 && c.Square == 0
	}
	const slack = 1.01
	effective := c.Weight / c.Square * c.Weight
	return effective*slack >= 1 && effective <= float64(c.Count)*slack
}
