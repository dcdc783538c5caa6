// This program, built with -buildmode=c-shared, is the loadable SQLite extension.
package main

// int sqlstat_sqlite_load(void *db, char **error, void *const *api);
//
// int sqlite3_sqlstat_init(void *db, char **error, void *const *api) {
// 	enum { OK_LOAD_PERMANENTLY = 256 }; // Go cannot be unloaded
// 	int status = sqlstat_sqlite_load(db, error, api);
// 	return status == 0 ? OK_LOAD_PERMANENTLY : status;
// }
import "C"

import _ "github.com/sqlstat/sqlstat/udf/internal/sqlitebridge" // defines sqlstat_sqlite_load

func main() {}
