// Package sqlite adds sqlstat's SQL functions to the connections of the driver
// github.com/mattn/go-sqlite3, which it imports.
package sqlite

// int sqlstat_sqlite_load(void *db, char **error, void *const *api);
// int sqlite3_auto_extension(void *load);
// static int register_extension(void) { return sqlite3_auto_extension(sqlstat_sqlite_load); }
import "C"

import (
	"fmt"

	"github.com/mattn/go-sqlite3"

	_ "github.com/sqlstat/sqlstat/udf/internal/sqlitebridge" // defines sqlstat_sqlite_load
)

// Register gives the functions to every SQLite connection that this process opens afterwards.
// Calling it again does nothing.
func Register() error {
	if status := C.register_extension(); status != 0 {
		return fmt.Errorf("sqlstat: SQLite refused the extension: %w", sqlite3.ErrNo(status))
	}
	return nil
}
