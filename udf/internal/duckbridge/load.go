// Package duckbridge turns the catalog into DuckDB functions through DuckDB's C API.
//
// It links no engine. The Go API and the loadable extension each call sqlstat_duckdb_load,
// which api.h declares, with their engine's table of functions.
package duckbridge

// #include "bridge.h"
import "C"

import (
	"errors"
	"sync"
	"unsafe"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/udf/internal/guard"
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
		macros, err := needsMacros(C.GoString(C.duck_library_version()))
		if err != nil {
			return err
		}
		var connection C.duck
		if db == nil || C.duck_connect(*db, &connection) != 0 {
			return errors.New("cannot connect to the database")
		}
		defer C.duck_disconnect(&connection)
		if macros {
			return registerBehindMacros(connection)
		}
		return register(connection, "")
	})
}

// registerBehindMacros is register for DuckDB 1.x. See macros.go.
func registerBehindMacros(connection C.duck) error {
	// This comes first because functions cannot be dropped: a LOAD that fails here can be tried again.
	if err := execute(connection, attachMacros); err != nil {
		return attachError(err)
	}
	err := register(connection, hiddenPrefix)
	if err == nil {
		err = execute(connection, createMacros(catalog.Functions()))
	}
	if err != nil {
		return errors.Join(err, execute(connection, detachMacros))
	}
	return nil
}

func execute(connection C.duck, statements string) error {
	text := C.CString(statements)
	defer C.free(unsafe.Pointer(text))
	var result C.duck_result
	defer C.duck_destroy_result(&result)
	if C.duck_query(connection, text, &result) != 0 {
		return errors.New(C.GoString(C.duck_result_error(&result)))
	}
	return nil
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
