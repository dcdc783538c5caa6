package duckbridge

// #include "bridge.h"
import "C"

import (
	"unsafe"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/interrupt"
	"github.com/sqlstat/sqlstat/udf/internal/guard"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

func statesAt(states *unsafe.Pointer, n C.uint64_t) []*tally.State {
	return unsafe.Slice((**tally.State)(unsafe.Pointer(states)), n)
}

// batch runs work within a batch of the function's store.
func (f *function) batch(work func(*tally.Batch) error) error {
	b := f.db.store.Begin(f.Function)
	defer b.End()
	return work(b)
}

// runBatch is [run] for a callback that is one batch.
func (f *function) runBatch(work func(*tally.Batch) error) *C.char {
	return run(f.Name, func() error { return f.batch(work) })
}

//export sqlstatDuckUpdate
func sqlstatDuckUpdate(handle C.uintptr_t, chunk *C.duck_chunk, states *unsafe.Pointer) *C.char {
	f := functionOf(handle)
	return run(f.Name, func() error {
		var few [C.DUCK_MAX_ARGS]column
		args, err := appendColumns(few[:0], chunk, f.Function)
		if err != nil || chunk.rows == 0 {
			return err
		}
		// The updater goes back only when the batch has ended, or another thread could drop codes that
		// this one has yet to retain. After a panic it does not go back at all.
		u := f.db.updaters.get()
		err = f.batch(func(b *tally.Batch) error { return u.update(b, f.Function, args, statesAt(states, chunk.rows)) })
		f.db.updaters.put(u)
		return err
	})
}

//export sqlstatDuckCombine
func sqlstatDuckCombine(handle C.uintptr_t, sources, targets *unsafe.Pointer, n C.uint64_t) *C.char {
	return functionOf(handle).runBatch(func(b *tally.Batch) error {
		ctx, into := interrupt.Context(), statesAt(targets, n)
		for i, source := range statesAt(sources, n) {
			// A running window can merge large states for minutes, and DuckDB checks for no cancellation meanwhile.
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
	return f.runBatch(func(b *tally.Batch) error {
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
