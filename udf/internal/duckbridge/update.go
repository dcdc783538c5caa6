package duckbridge

import (
	"slices"
	"sync"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// An updater is the scratch memory for counting one chunk.
type updater struct {
	coder
	x, y   []tally.Code
	params [catalog.MaxParams][]tally.Code
}

var updaters = sync.Pool{New: func() any { return new(updater) }}

// update adds each row of a chunk to its state.
func update(b *tally.Batch, f *catalog.Function, args []column, states []*tally.State) error {
	if f.Input == catalog.Tables {
		return addTables(b, &args[0], states)
	}
	u := updaters.Get().(*updater)
	u.code(b, &args[0], resize(&u.x, len(states)))
	if resize(&u.y, len(states)); f.Columns() == 2 {
		u.code(b, &args[1], u.y)
	} else {
		for row := range u.y {
			u.y[row] = tally.Only
		}
	}
	var err error
	if data := f.DataArgs(len(args)); data > f.Columns() {
		err = u.addAmounts(b, f, &args[data-1], states)
	} else {
		err = u.count(b, args[data:], states)
	}
	updaters.Put(u) // not deferred: a panic may leave it unfit for use
	return err
}

func resize(codes *[]tally.Code, n int) []tally.Code {
	*codes = slices.Grow((*codes)[:0], n)[:n]
	return *codes
}

// count counts the chunk in runs of rows that have the same parameters. Literals make one run.
func (u *updater) count(b *tally.Batch, params []column, states []*tally.State) error {
	constant := !slices.ContainsFunc(params, func(c column) bool { return !c.isConstant() })
	for i, c := range params {
		if constant {
			c.rows = 1
		}
		u.code(b, &c, resize(&u.params[i], c.rows))
	}
	paramsAt := func(row int) (p tally.Params) {
		for i := range params {
			p[i] = u.params[i][row]
		}
		return p
	}
	for start, end := 0, len(states); start < len(states); start = end {
		p := paramsAt(start)
		if !constant {
			for end = start + 1; end < len(states) && paramsAt(end) == p; {
				end++
			}
		}
		if err := b.Count(states[start:end], u.x[start:end], u.y[start:end], p); err != nil {
			return err
		}
	}
	return nil
}

func (u *updater) addAmounts(b *tally.Batch, f *catalog.Function, amounts *column, states []*tally.State) error {
	var weights []float64
	if f.Input == catalog.WeightedRows && amounts.id == doubleType {
		weights = values[float64](amounts)
	}
	for row, s := range states {
		x, y := u.x[row], u.y[row]
		if x == tally.Missing || y == tally.Missing || amounts.validity.isNull(row) {
			continue
		}
		if weights != nil && s.Weigh(x, y, weights[row]) {
			continue
		}
		a, err := f.AmountOf(amounts.amount(row))
		if a.Count > 0 {
			err = b.Add(s, x, y, a)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func addTables(b *tally.Batch, tables *column, states []*tally.State) error {
	for row, s := range states {
		t, err := counts.TableOf(tables.level(row))
		if t != nil {
			err = b.AddTable(s, t)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
