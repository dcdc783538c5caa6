// What the C and the Go halves of the bridge share.
#pragma once

#include <stdlib.h>

#include "api.h"

// duck_NAME calls DuckDB's duckdb_NAME, in whichever engine loaded the bridge.
extern void *sqlstat_duckdb_api[DUCK_SLOTS];
#define X(slot, result, name, parameters, arguments)                          \
	static inline result duck_##name parameters {                             \
		return ((result(*) parameters)sqlstat_duckdb_api[slot])arguments;     \
	}
DUCK_API(X)
#undef X

enum { DUCK_DECIMAL = 19, DUCK_ENUM = 23, DUCK_LIST = 24, DUCK_ARRAY = 33, DUCK_ANY = 34 };
enum { DUCK_MAX_ARGS = 8 };

// One argument of a chunk, described ahead so that Go need not call back for each fact.
typedef struct {
	uint64_t rows;
	void *data;
	uint64_t *validity;
	duck logical_type;
	int id;             // of the type
	int storage;        // the type that the data are laid out as
	int scale;          // of a decimal
	uint32_t enum_size; // how many labels an ENUM has
} duck_column;

typedef struct {
	uint64_t rows, columns;
	duck_column column[DUCK_MAX_ARGS];
	duck_column element[DUCK_MAX_ARGS]; // of the columns that are lists or arrays
} duck_chunk;

// One SQL function. It is the extra info of its overloads, one for each number of arguments.
typedef struct {
	char *name;
	int min_args, max_args;
	duck result;
	uint64_t state_size; // of an aggregate
	uintptr_t handle;    // of its Go half
} duck_function;

bool sqlstat_duckdb_add_aggregate(duck connection, duck_function *f);
bool sqlstat_duckdb_add_scalar(duck connection, duck_function *f);
