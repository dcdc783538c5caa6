// What the C and the Go halves of the bridge share. The part of SQLite's API that they call is
// declared here, so that no build needs its headers.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

// Every SQLite object is an opaque pointer.
typedef void *lite;

// Each function's slot in the table that SQLite gives an extension, result, name, parameters and arguments.
#define LITE_API(X)                                                                                    \
	X(0, void *, aggregate_context, (lite ctx, int size), (ctx, size))                                 \
	X(67, int, libversion_number, (void), ())                                                          \
	X(79, void, result_double, (lite ctx, double f), (ctx, f))                                         \
	X(80, void, result_error, (lite ctx, char *text, int size), (ctx, text, size))                     \
	X(84, void, result_null, (lite ctx), (ctx))                                                        \
	X(85, void, result_text, (lite ctx, char *text, int size, intptr_t keep), (ctx, text, size, keep)) \
	X(101, void *, user_data, (lite ctx), (ctx))                                                       \
	X(102, const char *, value_blob, (lite v), (v))                                                    \
	X(103, int, value_bytes, (lite v), (v))                                                            \
	X(105, double, value_double, (lite v), (v))                                                        \
	X(107, int64_t, value_int64, (lite v), (v))                                                        \
	X(109, const char *, value_text, (lite v), (v))                                                    \
	X(113, int, value_type, (lite v), (v))                                                             \
	X(137, void, result_error_nomem, (lite ctx), (ctx))                                                \
	X(149, lite, context_db_handle, (lite ctx), (ctx))                                                 \
	X(162, int, create_function_v2,                                                                    \
	  (lite db, char *name, int args, int flags, void *data, void *run, void *step, void *final, void *forget), \
	  (db, name, args, flags, data, run, step, final, forget))                                         \
	X(202, void, result_text64, (lite ctx, char *text, uint64_t size, intptr_t keep, uint8_t encoding), \
	  (ctx, text, size, keep, encoding))                                                               \
	X(239, int, create_window_function,                                                                \
	  (lite db, char *name, int args, int flags, void *data, void *step, void *final, void *value,     \
	   void *inverse, void *forget),                                                                   \
	  (db, name, args, flags, data, step, final, value, inverse, forget))                              \
	X(266, int, is_interrupted, (lite db), (db)) /* from SQLite 3.41 */

// lite_NAME calls SQLite's sqlite3_NAME, in whichever engine loaded the bridge.
extern void *const *sqlstat_sqlite_api;
#define X(slot, result, name, parameters, arguments)                      \
	static inline result lite_##name parameters {                         \
		return ((result(*) parameters)sqlstat_sqlite_api[slot])arguments; \
	}
LITE_API(X)
#undef X

enum { LITE_INTEGER = 1, LITE_FLOAT, LITE_TEXT, LITE_BLOB, LITE_NULL };
enum { LITE_UTF8 = 1, LITE_BUSY = 5, LITE_COPY = -1, LITE_STATIC = 0 };
enum { LITE_MAX_ARGS = 6, LITE_BATCH_ROWS = 256 };

// The memory of the results that are never freed or changed: see pool.go.
enum { LITE_POOL_BYTES = 64 << 20 };
extern char sqlstat_sqlite_pool[LITE_POOL_BYTES];

// One overload of an SQL function.
typedef struct {
	char *name;
	int index;           // in the catalog
	int args, data_args; // the others are parameters
	int skipping_args;   // a NULL in one of the first so many skips the row
} lite_function;

typedef struct {
	int type, size;
	uint64_t bits;     // of an integer or a float
	const char *bytes; // of a text or a blob
} lite_value;

typedef struct {
	bool leaves;     // the row is leaving a moving frame, not entering
	bool has_params; // if not, its parameters are those of the last row that entered
	lite_value arg[LITE_MAX_ARGS];
} lite_row;

// The rows of a group that Go has not seen yet.
typedef struct {
	const lite_function *function;
	uintptr_t handle; // of the group's Go half, or 0
	bool failed;      // an error has been reported, so no result is to be computed
	int rows;
	const lite_row *params; // the last row with has_params, or NULL
	size_t used;            // how much of bytes
	lite_row row[LITE_BATCH_ROWS];
	char bytes[16384]; // the rows' texts and blobs
} lite_batch;

int sqlstat_sqlite_add(lite db, lite_function *f, bool is_aggregate);
