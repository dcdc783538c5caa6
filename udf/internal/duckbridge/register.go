package duckbridge

// #include "bridge.h"
import "C"

import (
	"fmt"
	"runtime/cgo"
	"sync/atomic"
	"unsafe"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/udf/internal/guard"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// A database is what the functions of one DuckDB database share.
//
// DuckDB does not tell an extension that a database has closed. It does delete the extra info of each
// overload of a function, so the database counts those, and frees its store when the last one goes.
type database struct {
	store     *tally.Store
	updaters  updaters
	overloads atomic.Int64
	functions []*C.duck_function
}

// A function is the Go half of a C.duck_function.
type function struct {
	*catalog.Function
	db *database
}

func functionOf(handle C.uintptr_t) *function { return cgo.Handle(handle).Value().(*function) }

// register adds every function of the catalog, with a prefix on the names of the aggregates.
func register(connection C.duck, aggregatePrefix string) error {
	db := &database{store: tally.NewStore()}
	db.overloads.Add(1) // so that it outlives the registration
	defer db.release()
	for _, f := range catalog.Functions() {
		name := f.Name
		if f.IsAggregate() {
			name = aggregatePrefix + name
		}
		if !db.add(connection, f, name) {
			return fmt.Errorf("cannot add the function %s; drop whatever else has that name", name)
		}
	}
	return nil
}

func (db *database) add(connection C.duck, f *catalog.Function, name string) bool {
	spec := (*C.duck_function)(C.malloc(C.sizeof_duck_function))
	*spec = C.duck_function{
		name: C.CString(name), min_args: C.int(f.FewestArgs()), max_args: C.int(len(f.Args)),
		result:     logicalType(f.Result, f.Fields),
		state_size: C.uint64_t(tally.StateSize(f)),
		handle:     C.uintptr_t(cgo.NewHandle(&function{f, db})),
	}
	db.functions = append(db.functions, spec)
	defer C.duck_destroy_logical_type(&spec.result)
	if f.IsAggregate() {
		return bool(C.sqlstat_duckdb_add_aggregate(connection, spec))
	}
	return bool(C.sqlstat_duckdb_add_scalar(connection, spec))
}

func (db *database) release() {
	if db.overloads.Add(-1) > 0 {
		return
	}
	db.store.Close()
	for _, spec := range db.functions {
		cgo.Handle(spec.handle).Delete()
		C.free(unsafe.Pointer(spec.name))
		C.free(unsafe.Pointer(spec))
	}
}

//export sqlstatDuckHold
func sqlstatDuckHold(spec *C.duck_function) { functionOf(spec.handle).db.overloads.Add(1) }

//export sqlstatDuckRelease
func sqlstatDuckRelease(spec *C.duck_function) {
	guard.Quietly(func() { functionOf(spec.handle).db.release() })
}
