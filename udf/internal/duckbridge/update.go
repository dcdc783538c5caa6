package duckbridge

import (
	"cmp"
	"slices"
	"sync"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/interrupt"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// An updater is the scratch memory for counting one chunk.
type updater struct {
	coder
	columns [][]tally.Code // by argument

	missing, only []tally.Code // columns of that one code
	weights       []float64
}

var updaters = sync.Pool{New: func() any { return new(updater) }}

// update adds each row of a chunk to its state.
func update(b *tally.Batch, f *catalog.Function, args []column, states []*tally.State) (err error) {
	if f.Input == catalog.Tables {
		return addTables(b, &args[0], states)
	}
	u := updaters.Get().(*updater)
	if f.Input == catalog.LayeredRows {
		err = u.addLayered(b, f, args, states)
	} else {
		err = u.addRows(b, f, args, states)
	}
	updaters.Put(u) // not deferred: a panic may leave it unfit for use
	return err
}

// room returns the place for the codes of an argument.
func (u *updater) room(arg, rows int) []tally.Code {
	for len(u.columns) <= arg {
		u.columns = append(u.columns, nil)
	}
	u.columns[arg] = slices.Grow(u.columns[arg][:0], rows)[:rows]
	return u.columns[arg]
}

func (u *updater) addRows(b *tally.Batch, f *catalog.Function, args []column, states []*tally.State) error {
	// The place of a y that is no argument lies past those that are.
	x, y := u.room(0, len(states)), u.room(len(args), len(states))
	err := u.code(b, &args[0], x)
	if f.Columns() == 2 {
		err = cmp.Or(err, u.code(b, &args[1], y))
	} else {
		for row := range y {
			y[row] = tally.Only
		}
	}
	data := f.DataArgs(len(args))
	switch {
	case err != nil:
		return err
	case data > f.Columns():
		return addAmounts(b, f, x, y, &args[data-1], states)
	}
	err = u.eachRun(b, args, data, func(start, end int, p tally.Params) error {
		return b.Count(states[start:end], x[start:end], y[start:end], p)
	})
	if err != nil {
		return err
	}
	return b.CheckEarly(interrupt.Context(), states[0])
}

// eachRun splits a chunk into runs of rows that have the same parameters, which are the arguments
// after the data. Literals make one run.
func (u *updater) eachRun(b *tally.Batch, args []column, data int, count func(start, end int, p tally.Params) error) error {
	rows, params := args[0].rows, args[data:]
	constant := !slices.ContainsFunc(params, func(c column) bool { return !c.isConstant() })
	for i, c := range params {
		if constant {
			c.rows = 1
		}
		if err := u.code(b, &c, u.room(data+i, c.rows)); err != nil {
			return err
		}
	}
	paramsAt := func(row int) (p tally.Params) {
		for i := range params {
			p[i] = u.columns[data+i][row]
		}
		return p
	}
	for start, end := 0, rows; start < rows; start = end {
		p := paramsAt(start)
		if !constant {
			for end = start + 1; end < rows && paramsAt(end) == p; {
				end++
			}
		}
		if err := count(start, end, p); err != nil {
			return err
		}
	}
	return nil
}

func addAmounts(b *tally.Batch, f *catalog.Function, xs, ys []tally.Code, amounts *column, states []*tally.State) error {
	var weights []float64
	if f.Input == catalog.WeightedRows && amounts.id == doubleType {
		weights = values[float64](amounts)
	}
	for row, s := range states {
		x, y := xs[row], ys[row]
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
