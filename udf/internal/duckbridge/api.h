// The part of DuckDB's C API that the bridge calls, declared here so that no build needs its headers.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// Every DuckDB object is an opaque pointer.
typedef void *duck;

// The exception is a query's result, which the caller makes room for and never looks into.
typedef struct {
	uint64_t words[6];
} duck_result;

#define DUCK_API_VERSION "v1.2.0"

// Each function's slot in the table of that version, result, name, parameters and arguments.
#define DUCK_API(X)                                                                                         \
	X(3, int, connect, (duck db, duck *con), (db, con))                                                     \
	X(6, void, disconnect, (duck *con), (con))                                                              \
	X(7, const char *, library_version, (void), ())                                                         \
	X(13, int, query, (duck con, char *sql, duck_result *r), (con, sql, r))                                 \
	X(14, void, destroy_result, (duck_result *r), (r))                                                      \
	X(21, const char *, result_error, (duck_result *r), (r))                                                \
	X(25, void, free, (void *p), (p))                                                                       \
	X(156, duck, create_logical_type, (int id), (id))                                                       \
	X(159, duck, create_list_type, (duck child), (child))                                                   \
	X(163, duck, create_struct_type, (duck *types, char **names, uint64_t n), (types, names, n))            \
	X(166, int, get_type_id, (duck t), (t))                                                                 \
	X(168, uint8_t, decimal_scale, (duck t), (t))                                                           \
	X(169, int, decimal_internal_type, (duck t), (t))                                                       \
	X(170, int, enum_internal_type, (duck t), (t))                                                          \
	X(171, uint32_t, enum_dictionary_size, (duck t), (t))                                                   \
	X(172, char *, enum_dictionary_value, (duck t, uint64_t i), (t, i))                                     \
	X(175, uint64_t, array_type_array_size, (duck t), (t))                                                  \
	X(184, void, destroy_logical_type, (duck *t), (t))                                                      \
	X(189, uint64_t, data_chunk_get_column_count, (duck chunk), (chunk))                                    \
	X(190, duck, data_chunk_get_vector, (duck chunk, uint64_t i), (chunk, i))                               \
	X(191, uint64_t, data_chunk_get_size, (duck chunk), (chunk))                                            \
	X(193, duck, vector_get_column_type, (duck v), (v))                                                     \
	X(194, void *, vector_get_data, (duck v), (v))                                                          \
	X(195, uint64_t *, vector_get_validity, (duck v), (v))                                                  \
	X(196, void, vector_ensure_validity_writable, (duck v), (v))                                            \
	X(198, void, vector_assign_string_element_len, (duck v, uint64_t i, char *s, uint64_t n), (v, i, s, n)) \
	X(199, duck, list_vector_get_child, (duck v), (v))                                                      \
	X(200, uint64_t, list_vector_get_size, (duck v), (v))                                                   \
	X(201, int, list_vector_set_size, (duck v, uint64_t n), (v, n))                                         \
	X(202, int, list_vector_reserve, (duck v, uint64_t n), (v, n))                                          \
	X(203, duck, struct_vector_get_child, (duck v, uint64_t i), (v, i))                                     \
	X(204, duck, array_vector_get_child, (duck v), (v))                                                     \
	X(209, duck, create_scalar_function, (void), ())                                                        \
	X(210, void, destroy_scalar_function, (duck *f), (f))                                                   \
	X(211, void, scalar_function_set_name, (duck f, char *name), (f, name))                                 \
	X(213, void, scalar_function_set_special_handling, (duck f), (f))                                       \
	X(215, void, scalar_function_add_parameter, (duck f, duck t), (f, t))                                   \
	X(216, void, scalar_function_set_return_type, (duck f, duck t), (f, t))                                 \
	X(217, void, scalar_function_set_extra_info, (duck f, void *p, void *forget), (f, p, forget))           \
	X(218, void, scalar_function_set_function, (duck f, void *run), (f, run))                               \
	X(220, void *, scalar_function_get_extra_info, (duck info), (info))                                     \
	X(221, void, scalar_function_set_error, (duck info, char *message), (info, message))                    \
	X(222, duck, create_scalar_function_set, (char *name), (name))                                          \
	X(223, void, destroy_scalar_function_set, (duck *set), (set))                                           \
	X(224, int, add_scalar_function_to_set, (duck set, duck f), (set, f))                                   \
	X(225, int, register_scalar_function_set, (duck con, duck set), (con, set))                             \
	X(226, duck, create_aggregate_function, (void), ())                                                     \
	X(227, void, destroy_aggregate_function, (duck *f), (f))                                                \
	X(228, void, aggregate_function_set_name, (duck f, char *name), (f, name))                              \
	X(229, void, aggregate_function_add_parameter, (duck f, duck t), (f, t))                                \
	X(230, void, aggregate_function_set_return_type, (duck f, duck t), (f, t))                              \
	X(231, void, aggregate_function_set_functions,                                                          \
	  (duck f, void *size, void *init, void *update, void *combine, void *finalize),                        \
	  (f, size, init, update, combine, finalize))                                                           \
	X(232, void, aggregate_function_set_destructor, (duck f, void *destroy), (f, destroy))                  \
	X(234, void, aggregate_function_set_special_handling, (duck f), (f))                                    \
	X(235, void, aggregate_function_set_extra_info, (duck f, void *p, void *forget), (f, p, forget))        \
	X(236, void *, aggregate_function_get_extra_info, (duck info), (info))                                  \
	X(237, void, aggregate_function_set_error, (duck info, char *message), (info, message))                 \
	X(238, duck, create_aggregate_function_set, (char *name), (name))                                       \
	X(239, void, destroy_aggregate_function_set, (duck *set), (set))                                        \
	X(240, int, add_aggregate_function_to_set, (duck set, duck f), (set, f))                                \
	X(241, int, register_aggregate_function_set, (duck con, duck set), (con, set))

enum { DUCK_SLOTS = 242 };

// What DuckDB hands to an extension's entry point.
typedef struct {
	void (*set_error)(duck info, const char *message);
	duck *(*get_database)(duck info);
	void *const *(*get_api)(duck info, const char *version);
} duck_access;

// sqlstat_duckdb_load adds the functions to the database that is loading the extension.
// api is the engine's table of functions.
bool sqlstat_duckdb_load(duck info, const duck_access *access, void *const *api);
