// Package sqlitebridge turns the catalog into SQLite functions.
//
// It links no engine. The Go API and the loadable extension each have their SQLite call
// sqlstat_sqlite_load, in bridge.c, for a connection.
//
// SQLite calls an aggregate once a row, and a call from C into Go costs more than SQLite spends on the
// row. So an aggregate works in batches:
//
//  1. bridge.c copies each row's arguments into the group's batch. It drops a row with a NULL, and
//     copies the parameters only when they change.
//  2. When the batch is full, or a result is wanted, it calls Go (callbacks.go).
//  3. A [group] counts the rows (group.go, layered.go). A row that leaves a moving frame comes through
//     the same batch, and is subtracted.
//  4. The group computes the function of its table, and setResult gives that to SQLite.
package sqlitebridge

// #include "bridge.h"
import "C"

import (
	"errors"
	"fmt"
	"sync"
	"unsafe"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/udf/internal/guard"
)

//export sqlstatLiteLoad
func sqlstatLiteLoad(db C.lite, api *unsafe.Pointer) *C.char {
	err := guard.Run("sqlstat", func() error {
		if err := adopt(api); err != nil {
			return err
		}
		if v := C.lite_libversion_number(); v < 3_031_000 {
			return fmt.Errorf("needs SQLite 3.31 or later, this is 3.%d; upgrade SQLite", v/1000%1000)
		}
		return register(db)
	})
	if err != nil {
		return C.CString(err.Error())
	}
	return nil
}

var adopting sync.Mutex

// adopt keeps the table of functions of the first SQLite library to load the bridge, and refuses another library's.
func adopt(api *unsafe.Pointer) error {
	adopting.Lock()
	defer adopting.Unlock()
	switch {
	case api == nil:
		return errors.New("this SQLite was built without extensions; build without the tag sqlite_omit_load_extension")
	case C.sqlstat_sqlite_api == nil:
		C.sqlstat_sqlite_api = api
	case C.sqlstat_sqlite_api != api:
		return errors.New("another SQLite library in this process has loaded this extension; use one library per process")
	}
	return nil
}

var functions = sync.OnceValue(catalog.Functions)

func functionOf(overload *C.lite_function) *catalog.Function { return functions()[overload.index] }

// overloads has one entry for each function and number of arguments. All connections share them.
var overloads = sync.OnceValue(func() []*C.lite_function {
	var all []*C.lite_function
	for i, f := range functions() {
		name := C.CString(f.Name)
		for args := f.FewestArgs(); args <= min(len(f.Args), C.LITE_MAX_ARGS); args++ {
			overload := (*C.lite_function)(C.malloc(C.sizeof_lite_function))
			*overload = C.lite_function{
				name: name, index: C.int(i), args: C.int(args),
				data_args: C.int(f.DataArgs(args)), skipping_args: C.int(f.SkippingArgs(args)),
			}
			all = append(all, overload)
		}
	}
	return all
})

func register(db C.lite) error {
	for i, overload := range overloads() {
		f := functionOf(overload)
		switch status := C.sqlstat_sqlite_add(db, overload, C.bool(f.IsAggregate())); {
		case status == C.LITE_BUSY && i == 0:
			// SQLite will not replace a function while a statement runs, as SELECT load_extension(…)
			// does. That the first function exists means that the extension is loaded already.
			return nil
		case status != 0:
			return fmt.Errorf("cannot add the function %s (SQLite status %d); load sqlstat before any extension with a function of that name", f.Name, status)
		}
	}
	return nil
}
