package duckbridge

import (
	"cmp"
	"slices"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/interrupt"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// update adds each row of a chunk to its state.
func (u *updater) update(b *tally.Batch, f *catalog.Function, args []column, states []*tally.State) error {
	if f.Input == catalog.Tables {
		return addTables(b, &args[0], states)
	}
	findLabels(b, args, states)
	if f.Input == catalog.LayeredRows {
		return u.addLayered(b, f, args, states)
	}
	return u.addRows(b, f, args, states)
}

// addRows adds a chunk to the states of a function of one or two columns.
func (u *updater) addRows(b *tally.Batch, f *catalog.Function, args []column, states []*tally.State) error {
	// A function of one column needs a y too, so y takes the room after the last argument's.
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
	case f.Input == catalog.WeightedRows:
		return u.addWeighted(b, x, y, &args[data-1], states)
	case data > f.Columns():
		return addCounted(b, x, y, &args[data-1], states)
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
		if err := u.codeAfresh(b, &c, u.room(data+i, c.rows)); err != nil {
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

// addTables adds rows that each hold a table value.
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
