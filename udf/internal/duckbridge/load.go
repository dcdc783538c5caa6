// Package duckbridge turns the catalog into DuckDB functions through DuckDB's C API.
//
// It links no engine. The Go API and the loadable extension each call sqlstat_duckdb_load,
// which api.h declares, with their engine's table of functions.
package duckbridge

// #include "bridge.h"
import "C"

import (
	"errors"
	"fmt"
	"runtime/cgo"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/udf/internal/guard"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// run does the work of a callback, and returns its error for C to report and free.
func run(name string, work func() error) *C.char {
	if err := guard.Run(name, work); err != nil {
		return C.CString(err.Error())
	}
	return nil
}

//export sqlstatDuckLoad
func sqlstatDuckLoad(api *unsafe.Pointer, db *C.duck) *C.char {
	return run("sqlstat", func() error {
		if err := adopt((*apiTable)(unsafe.Pointer(api))); err != nil {
			return err
		}
		if err := checkVersion(C.GoString(C.duck_library_version())); err != nil {
			return err
		}
		var connection C.duck
		if db == nil || C.duck_connect(*db, &connection) != 0 {
			return errors.New("cannot connect to the database")
		}
		defer C.duck_disconnect(&connection)
		return register(connection)
	})
}

type apiTable = [C.DUCK_SLOTS]unsafe.Pointer

var adopting sync.Mutex

// adopt copies the first engine's table, which DuckDB frees after loading, and refuses any other.
func adopt(api *apiTable) error {
	adopting.Lock()
	defer adopting.Unlock()
	switch C.sqlstat_duckdb_api {
	case apiTable{}:
		C.sqlstat_duckdb_api = *api
	case *api:
	default:
		return errors.New("another DuckDB library in this process has loaded this extension; use one library per process")
	}
	return nil
}

func checkVersion(version string) error {
	major, _, _ := strings.Cut(strings.TrimPrefix(version, "v"), ".")
	if n, err := strconv.Atoi(major); err != nil || n < 2 {
		return fmt.Errorf("needs DuckDB 2.0 or later, this is %s, whose C API crashes on some window queries; upgrade DuckDB", version)
	}
	return nil
}

// A database is what the functions of one DuckDB database share.
// DuckDB says that it has closed only by deleting the extra info of each overload.
type database struct {
	store     *tally.Store
	overloads atomic.Int64
	functions []*C.duck_function
}

// A function is the Go half of a C.duck_function.
type function struct {
	*catalog.Function
	db *database
}

func functionOf(handle C.uintptr_t) *function { return cgo.Handle(handle).Value().(*function) }

func register(connection C.duck) error {
	db := &database{store: tally.NewStore()}
	db.overloads.Add(1)
	defer db.release()
	for _, f := range catalog.Functions() {
		if !db.add(connection, f) {
			return fmt.Errorf("cannot add the function %s; drop whatever else has that name", f.Name)
		}
	}
	return nil
}

func (db *database) add(connection C.duck, f *catalog.Function) bool {
	spec := (*C.duck_function)(C.malloc(C.sizeof_duck_function))
	*spec = C.duck_function{
		name: C.CString(f.Name), min_args: C.int(f.FewestArgs()), max_args: C.int(len(f.Args)),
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
