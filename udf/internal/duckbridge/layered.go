package duckbridge

import (
	"slices"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/design"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// A rowReader fills in one [layers.Row] after another from the columns of a chunk.
type rowReader struct {
	row                 layers.Row
	keys                []keyColumn
	weights, replicates *column // nil if the function has none
}

// A keyColumn is an argument whose values are levels.
type keyColumn struct {
	codes []tally.Code
	field *uint32 // of the row
	skips bool    // a NULL skips the row
}

// addLayered adds a chunk to the states of a function of [catalog.LayeredRows].
func (u *updater) addLayered(b *tally.Batch, f *catalog.Function, args []column, states []*tally.State) error {
	data := f.DataArgs(len(args))
	r := &rowReader{row: catalog.BlankRow(uint32(tally.Missing), uint32(tally.Only))}
	for i, role := range f.Roles[:data] {
		switch role {
		case catalog.Weight:
			r.weights = new(args[i])
		case catalog.Replicates:
			r.replicates = new(args[i])
		default:
			codes := u.room(i, len(states))
			if err := u.code(b, &args[i], codes); err != nil {
				return err
			}
			r.keys = append(r.keys, keyColumn{codes, role.Code(&r.row), role.Skips()})
		}
	}
	quick := u.quickColumns(r, len(states))
	return u.eachRun(b, args, data, func(start, end int, p tally.Params) error {
		for i := start; i < end; i++ {
			if quick != nil {
				if i = b.AddKnown(states[:end], quick, i, p); i == end {
					break
				}
			}
			counted, err := r.read(i)
			if counted && err == nil {
				err = b.AddRow(states[i], &r.row, p)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// quickColumns returns the columns of r for [tally.Batch.AddKnown], or nil if they have replicates.
func (u *updater) quickColumns(r *rowReader, rows int) *tally.Columns {
	if r.replicates != nil {
		return nil
	}
	codes := func(field *uint32, spare *[]tally.Code) []tally.Code {
		if i := slices.IndexFunc(r.keys, func(k keyColumn) bool { return k.field == field }); i >= 0 {
			return r.keys[i].codes
		}
		// A field that is no argument has the same code in every call.
		if len(*spare) < rows {
			*spare = slices.Repeat([]tally.Code{tally.Code(*field)}, rows)
		}
		return *spare
	}
	c := &tally.Columns{X: codes(&r.row.X, &u.missing), Y: codes(&r.row.Y, &u.only), Stratum: codes(&r.row.Stratum, &u.only), Layer: codes(&r.row.Layer, &u.only)}
	switch w := r.weights; {
	case w == nil:
	case w.id == doubleType && w.validity == nil:
		c.Weights = values[float64](w)
	default:
		u.weights = u.weights[:0]
		for i := range rows {
			a, _ := w.weight(i) // a bad weight gives 0, which leaves its row and its error to the slow way
			u.weights = append(u.weights, a.Weight)
		}
		c.Weights = u.weights
	}
	return c
}

// read makes r.row the row at an index, and reports whether it counts.
func (r *rowReader) read(i int) (counted bool, err error) {
	for _, k := range r.keys {
		if *k.field = uint32(k.codes[i]); k.skips && k.codes[i] == tally.Missing {
			return false, nil
		}
	}
	if r.weights != nil {
		if r.row.Amount, err = r.weights.weight(i); err != nil || r.row.Count == 0 {
			return false, err
		}
	}
	if r.replicates != nil {
		r.row.Replicates, err = r.replicates.appendReplicates(r.row.Replicates[:0], i)
	}
	return true, err
}

// weight returns what a row adds, given its sampling weight.
func (c *column) weight(row int) (counts.Amount, error) {
	if c.id == doubleType && !c.validity.isNull(row) {
		if a, ok := cells.Weighing(values[float64](c)[row]); ok {
			return counts.Amount(a), nil
		}
	}
	return counts.WeightOf(c.amount(row))
}

// appendReplicates appends a row's replicate weights, which are a list, an array or JSON.
func (c *column) appendReplicates(weights []float64, row int) ([]float64, error) {
	if c.elements == nil || c.validity.isNull(row) {
		return design.AppendReplicates(weights, c.level(row))
	}
	start, end := c.span(row)
	if c.elements.id == doubleType && c.elements.validity == nil {
		weights = append(weights, values[float64](c.elements)[start:end]...)
		return weights, design.CheckReplicates(weights)
	}
	for i := start; i < end; i++ {
		l := c.elements.amount(i)
		w, ok := category.Finite(l)
		if !ok {
			return nil, design.BadReplicate(i-start, l)
		}
		weights = append(weights, w)
	}
	return weights, design.CheckReplicates(weights)
}
