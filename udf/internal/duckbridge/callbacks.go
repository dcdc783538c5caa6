package duckbridge

// #include "bridge.h"
import "C"

import (
	"unsafe"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/interrupt"
	"github.com/sqlstat/sqlstat/udf/internal/guard"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

func statesAt(states *unsafe.Pointer, n C.uint64_t) []*tally.State {
	return unsafe.Slice((**tally.State)(unsafe.Pointer(states)), n)
}

// batch runs work within a batch of the function's store.
func (f *function) batch(work func(*tally.Batch) error) *C.char {
	return run(f.Name, func() error {
		b := f.db.store.Begin(f.Function)
		defer b.End()
		return work(b)
	})
}

//export sqlstatDuckUpdate
func sqlstatDuckUpdate(handle C.uintptr_t, chunk *C.duck_chunk, states *unsafe.Pointer) *C.char {
	f := functionOf(handle)
	return f.batch(func(b *tally.Batch) error {
		var few [C.DUCK_MAX_ARGS]column
		args, err := appendColumns(few[:0], chunk, f.Function)
		if err != nil || chunk.rows == 0 {
			return err
		}
		return update(b, f.Function, args, statesAt(states, chunk.rows))
	})
}

//export sqlstatDuckCombine
func sqlstatDuckCombine(handle C.uintptr_t, sources, targets *unsafe.Pointer, n C.uint64_t) *C.char {
	return functionOf(handle).batch(func(b *tally.Batch) error {
		ctx, into := interrupt.Context(), statesAt(targets, n)
		for i, source := range statesAt(sources, n) {
			// A running window merges large states for minutes, without DuckDB looking up.
			if source.Large() && ctx.Err() != nil {
				return ctx.Err()
			}
			b.Merge(into[i], source)
		}
		return nil
	})
}

//export sqlstatDuckFinalize
func sqlstatDuckFinalize(handle C.uintptr_t, states *unsafe.Pointer, result C.duck, n, offset C.uint64_t) *C.char {
	f := functionOf(handle)
	return f.batch(func(b *tally.Batch) error {
		ctx, out := interrupt.Context(), newOutput(result, f.Result, f.Fields)
		for i, s := range statesAt(states, n) {
			v, err := b.Result(ctx, s)
			if err != nil {
				tally.Release(statesAt(states, n)) // after an error DuckDB would not
				return err
			}
			out.write(int(offset)+i, v)
		}
		return nil
	})
}

//export sqlstatDuckDestroy
func sqlstatDuckDestroy(states *unsafe.Pointer, n C.uint64_t) {
	guard.Quietly(func() { tally.Release(statesAt(states, n)) })
}

//export sqlstatDuckApply
func sqlstatDuckApply(handle C.uintptr_t, chunk *C.duck_chunk, result C.duck) *C.char {
	f := functionOf(handle)
	return run(f.Name, func() error {
		columns, err := appendColumns(nil, chunk, f.Function)
		if err != nil {
			return err
		}
		ctx, out := interrupt.Context(), newOutput(result, f.Result, f.Fields)
		args := make([]category.Level, len(columns))
		for row := range int(chunk.rows) {
			for i := range columns {
				args[i] = columns[i].level(row)
			}
			v, err := f.Apply(ctx, args)
			if err != nil {
				return err
			}
			out.write(row, v)
		}
		return nil
	})
}

// appendColumns appends the arguments of a chunk. All but replicate weights must be of scalar types.
func appendColumns(columns []column, chunk *C.duck_chunk, f *catalog.Function) ([]column, error) {
	for i := range chunk.column[:chunk.columns] {
		c := columnOf(&chunk.column[i])
		scalar, name := c.id, f.Args[i]
		if (c.id == listType || c.id == arrayType) && i < len(f.Roles) && f.Roles[i] == catalog.Replicates {
			c.elements = new(columnOf(&chunk.element[i]))
			scalar, name = c.elements.id, "each of the "+name
		}
		if err := scalar.checkScalar(name); err != nil {
			return nil, err
		}
		columns = append(columns, c)
	}
	return columns, nil
}

func columnOf(c *C.duck_column) column {
	return column{
		rows: int(c.rows), data: c.data, validity: validityAt(c.validity, int(c.rows)),
		id: typeID(c.id), storage: typeID(c.storage), scale: int(c.scale), logicalType: unsafe.Pointer(c.logical_type),
	}
}

func validityAt(words *C.uint64_t, rows int) validity {
	if words == nil {
		return nil
	}
	return unsafe.Slice((*uint64)(unsafe.Pointer(words)), (rows+63)/64)
}

// enumLabel returns a label up to its first NUL, since the C API gives no length.
func enumLabel(logicalType unsafe.Pointer, index uint64) string {
	label := C.duck_enum_dictionary_value(C.duck(logicalType), C.uint64_t(index))
	defer C.duck_free(unsafe.Pointer(label))
	return C.GoString(label)
}
