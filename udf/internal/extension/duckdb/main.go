// This program, built with -buildmode=c-shared and given a footer, is the loadable DuckDB extension.
package main

// #include "../../duckbridge/api.h"
//
// bool sqlstat_init_c_api(duck info, const duck_access *access) {
// 	void *const *api = access->get_api(info, DUCK_API_VERSION);
// 	return api && sqlstat_duckdb_load(info, access, api); // without a table, DuckDB has said why
// }
import "C"

import _ "github.com/sqlstat/sqlstat/udf/internal/duckbridge" // defines sqlstat_duckdb_load

func main() {}
