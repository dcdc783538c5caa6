// Package duckbridge turns the catalog into DuckDB functions through DuckDB's C API.
//
// It links no engine. The Go API and the loadable extension each call sqlstat_duckdb_load,
// which api.h declares, with their engine's table of functions. Loading registers each function
// (register.go), and on DuckDB 1.x puts a macro in front of each aggregate (macros.go).
//
// DuckDB works on chunks of up to 2,048 rows, and so does the bridge. For an aggregate:
//
//  1. bridge.c describes the chunk's vectors, and calls Go once (callbacks.go, chunk.go).
//  2. A [coder] turns each column of categories into 32-bit codes (coder.go). Only a value that is new
//     to it is decoded into a level (level.go).
//  3. An [updater] gives the codes, with any counts or weights, to package tally (update.go).
//     That package keeps the states, and also merges and finishes them.
//  4. An [output] writes each result to DuckDB's vector (output.go).
//
// A scalar function decodes its arguments row by row, and writes its results in the same way.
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

// adopt keeps the table of functions of the first DuckDB library to load the bridge, and refuses another
// library's. It makes a copy, since DuckDB frees the table after loading.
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
