// Package duckdb adds sqlstat's SQL functions to the databases of the driver
// github.com/duckdb/duckdb-go/v2, which it imports.
package duckdb

// #include <stdint.h>
// int32_t sqlstat_duckdb_register(const char *version);
import "C"

import (
	"errors"
	"sync"

	_ "github.com/duckdb/duckdb-go/v2" // the engine, and the driver "duckdb"

	"github.com/sqlstat/sqlstat/internal/version"
	_ "github.com/sqlstat/sqlstat/udf/internal/duckbridge" // called from static.c
)

// Register gives the functions to every DuckDB database that this process opens afterwards,
// and so to all of its connections. Calling it again does nothing.
func Register() error { return register() }

var register = sync.OnceValue(func() error {
	if C.sqlstat_duckdb_register(C.CString(version.String())) != 0 {
		return errors.New("sqlstat: DuckDB refused the extension; link one copy of sqlstat, with DuckDB 2.0 or later")
	}
	return nil
})
