package sqlitebridge

import (
	"context"
	"slices"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// A group is the state of one aggregate call: a group of GROUP BY, or a window's frame.
type group struct {
	function *catalog.Function
	columns  int
	counter  *counts.Counter // nil if the rows have layers
	layered  *layeredCounter

	// These are for checkEarly.
	batches int  // how many have been counted
	asked   bool // for a result, which marks the group as a window's frame

	// A parameter must not change within a group, but a frame may move from one value to the next. It takes
	// in the new row before it drops the old, so a change is an error only if, at the time of a result,
	// some rows from before it are still there: if rowsWithParams < rows.
	params, earlierParams []category.Level
	rows                  int
	rowsWithParams        int // how many have entered since params was set

	call  catalog.Call // the function with params
	bound bool         // whether call is up to date
}

func newGroup(f *catalog.Function) *group {
	if f.Input == catalog.LayeredRows {
		return &group{function: f, layered: newLayeredCounter(f)}
	}
	return &group{function: f, columns: f.Columns(), counter: counts.NewCounter(f.Kind)}
}

// setParams gives the parameters of the rows that enter from now on.
func (g *group) setParams(params []category.Level) error {
	if slices.Equal(params, g.params) {
		return nil
	}
	for i, p := range params {
		params[i] = category.Own(p)
	}
	g.params, g.earlierParams = params, g.params
	g.rowsWithParams, g.bound = 0, false
	if g.rows == 0 {
		return g.bind() // a bad parameter should not wait for the last row
	}
	return nil
}

func (g *group) bind() (err error) {
	if !g.bound {
		g.call, err = g.function.Bind(g.params)
		g.bound = err == nil
	}
	return err
}

// count adds a row's data, or takes back the oldest row's.
func (g *group) count(data []arg, leaves bool) (err error) {
	if leaves {
		g.rows--
	} else {
		g.rows++
		g.rowsWithParams++
	}
	if g.columns == 0 {
		if g.layered != nil {
			return g.layered.count(data, leaves)
		}
		return g.countTable(level(&data[0]), leaves)
	}
	y, amount := counts.Only(), counts.Amount{Count: 1}
	if g.columns == 2 {
		y = level(&data[1])
	}
	if len(data) > g.columns {
		if amount, err = g.function.AmountOf(level(&data[g.columns])); err != nil {
			return err
		}
	}
	if leaves {
		return g.counter.Remove(level(&data[0]), y, amount)
	}
	return g.counter.Add(level(&data[0]), y, amount)
}

// countTable adds a table value, or takes it back. The first decides which kind the others must be.
func (g *group) countTable(value category.Level, leaves bool) error {
	t, err := counts.TableOf(value)
	switch {
	case err != nil:
		return err
	case leaves:
		return g.counter.Unmerge(t)
	case g.counter.Len() == 0:
		g.counter = counts.NewCounter(t.Kind)
	}
	return g.counter.Merge(t)
}

func (g *group) checkSize() error {
	if limit := g.function.MaxCells(); g.counter != nil && g.counter.Len() > limit {
		return cells.TooMany(limit)
	}
	return nil
}

// checkEarly returns an error if the group has a level that the function refuses, so that a long scan
// need not end first. To stay cheap, it looks only after the 1st, 2nd, 4th, 8th… batch.
func (g *group) checkEarly(ctx context.Context) error {
	if g.batches++; !g.function.Selective || g.asked || g.batches&(g.batches-1) != 0 {
		return nil
	}
	if g.rowsWithParams < g.rows || g.counter.Len() > catalog.MaxPartialCells {
		return nil
	}
	if err := g.bind(); err != nil {
		return err
	}
	return g.call.CheckEarly(ctx, g.counter.Table())
}

func (g *group) result(ctx context.Context) (v catalog.Value, err error) {
	if g.asked = true; g.rows == 0 {
		return v, nil
	}
	if g.rowsWithParams < g.rows {
		for i, p := range g.params {
			if p != g.earlierParams[i] {
				return v, g.function.ChangedParamError(i, p, g.earlierParams[i])
			}
		}
	}
	if err := g.bind(); err != nil {
		return v, err
	}
	if g.layered != nil {
		return g.call.Eval(ctx, catalog.Data{Stack: g.layered.stack()})
	}
	return g.call.Eval(ctx, catalog.Data{Table: g.counter.Table()})
}
