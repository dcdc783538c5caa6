package duckbridge

import (
	"slices"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// A rowReader fills in one [layers.Row] after another from the columns of a chunk.
// It serves the rows that [tally.Batch.AddKnown] leaves.
type rowReader struct {
	row                 layers.Row
	keys                []keyColumn
	weights, replicates *column // nil if the function has none
}

// A keyColumn is an argument whose values are levels.
type keyColumn struct {
	codes []tally.Code
	field *uint32 // where in the reader's row its code goes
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
	// codes returns the argument that fills a field of the row. If there is none, as for the y of a
	// function of one column, it returns a column of the field's blank value, which it keeps in spare.
	codes := func(field *uint32, spare *[]tally.Code) []tally.Code {
		if i := slices.IndexFunc(r.keys, func(k keyColumn) bool { return k.field == field }); i >= 0 {
			return r.keys[i].codes
		}
		if len(*spare) < rows {
			*spare = slices.Repeat([]tally.Code{tally.Code(*field)}, rows)
		}
		return *spare
	}
	c := &tally.Columns{X: codes(&r.row.X, &u.missing), Y: codes(&r.row.Y, &u.only), Stratum: codes(&r.row.Stratum, &u.only), Layer: codes(&r.row.Layer, &u.only)}
	if r.weights != nil {
		c.Weights = u.weightsOf(r.weights)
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
