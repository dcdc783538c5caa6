package duckbridge

import (
	"slices"
	"unsafe"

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
	u.fillChunk(r, len(states))
	return u.eachRun(b, args, data, func(start, end int, p tally.Params) error {
		left := u.sorter.Rows(start, end)
		if r.replicates == nil {
			if err := b.AddKnown(&u.sorter, states[:end], &u.chunk, start, p); err != nil {
				return err
			}
			left = u.chunk.Left
		}
		for _, i := range left {
			counted, err := r.read(int(i))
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

// fillChunk points u.chunk to the columns of r.
func (u *updater) fillChunk(r *rowReader, rows int) {
	// codes returns the argument that fills a field of the row. If there is none, as for the y of a
	// function of one column, it returns a column of the field's blank value, which it keeps in spare.
	codes := func(field *uint32, spare *[]uint32) []uint32 {
		if i := slices.IndexFunc(r.keys, func(k keyColumn) bool { return k.field == field }); i >= 0 {
			return unsafe.Slice((*uint32)(&r.keys[i].codes[0]), rows)
		}
		if len(*spare) < rows {
			*spare = slices.Repeat([]uint32{*field}, rows)
		}
		return (*spare)[:rows]
	}
	c := &u.chunk
	c.X, c.Y = codes(&r.row.X, &u.missing), codes(&r.row.Y, &u.only)
	c.Stratum, c.Layer = codes(&r.row.Stratum, &u.only), codes(&r.row.Layer, &u.only)
	if c.Weights = nil; r.weights != nil {
		c.Weights = u.weightsOf(r.weights)
	}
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
