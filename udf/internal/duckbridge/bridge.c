// DuckDB's callbacks. Each unpacks its arguments and calls Go once for the whole chunk.
#include <string.h>

#include "_cgo_export.h"

void *sqlstat_duckdb_api[DUCK_SLOTS];

static void open_column(duck vector, uint64_t rows, duck_column *c) {
	c->rows = rows;
	c->data = duck_vector_get_data(vector);
	c->validity = duck_vector_get_validity(vector);
	c->logical_type = duck_vector_get_column_type(vector);
	c->id = c->storage = duck_get_type_id(c->logical_type);
	c->scale = c->enum_size = 0;
	if (c->id == DUCK_ENUM) {
		c->storage = duck_enum_internal_type(c->logical_type);
		c->enum_size = duck_enum_dictionary_size(c->logical_type);
	} else if (c->id == DUCK_DECIMAL) {
		c->storage = duck_decimal_internal_type(c->logical_type);
		c->scale = duck_decimal_scale(c->logical_type);
	}
}

static void open_chunk(duck input, duck_chunk *chunk) {
	chunk->rows = duck_data_chunk_get_size(input);
	chunk->columns = duck_data_chunk_get_column_count(input);
	for (uint64_t i = 0; i < chunk->columns; i++) {
		duck vector = duck_data_chunk_get_vector(input, i);
		duck_column *c = &chunk->column[i];
		open_column(vector, chunk->rows, c);
		if (c->id == DUCK_LIST) {
			open_column(duck_list_vector_get_child(vector), duck_list_vector_get_size(vector), &chunk->element[i]);
		} else if (c->id == DUCK_ARRAY) {
			open_column(duck_array_vector_get_child(vector), c->rows * duck_array_type_array_size(c->logical_type), &chunk->element[i]);
		}
	}
}

static void close_chunk(duck_chunk *chunk) {
	for (uint64_t i = 0; i < chunk->columns; i++) {
		if (chunk->column[i].id == DUCK_LIST || chunk->column[i].id == DUCK_ARRAY) {
			duck_destroy_logical_type(&chunk->element[i].logical_type);
		}
		duck_destroy_logical_type(&chunk->column[i].logical_type);
	}
}

// report passes on and frees the message, if any, that Go returned.
static void report(void (*set_error)(duck, char *), duck info, char *message) {
	if (message) {
		set_error(info, message);
		free(message);
	}
}

static duck_function *aggregate_of(duck info) { return duck_aggregate_function_get_extra_info(info); }

static uint64_t state_size(duck info) { return aggregate_of(info)->state_size; }

static void init(duck info, void *state) { memset(state, 0, state_size(info)); }

static void update(duck info, duck input, void **states) {
	duck_chunk chunk;
	open_chunk(input, &chunk);
	report(duck_aggregate_function_set_error, info, sqlstatDuckUpdate(aggregate_of(info)->handle, &chunk, states));
	close_chunk(&chunk);
}

static void combine(duck info, void **sources, void **targets, uint64_t n) {
	report(duck_aggregate_function_set_error, info, sqlstatDuckCombine(aggregate_of(info)->handle, sources, targets, n));
}

static void finalize(duck info, void **states, duck result, uint64_t n, uint64_t offset) {
	report(duck_aggregate_function_set_error, info, sqlstatDuckFinalize(aggregate_of(info)->handle, states, result, n, offset));
}

static void apply(duck info, duck input, duck result) {
	duck_function *f = duck_scalar_function_get_extra_info(info);
	duck_chunk chunk;
	open_chunk(input, &chunk);
	report(duck_scalar_function_set_error, info, sqlstatDuckApply(f->handle, &chunk, result));
	close_chunk(&chunk);
}

// DEFINE_ADD defines the function that registers an aggregate or a scalar, with one overload for each
// number of arguments. DuckDB's API for the two differs only in names and callbacks.
// Every parameter is ANY and sees NULLs, so that all the rules about values are in Go.
#define DEFINE_ADD(sort, set_callbacks)                                          \
	bool sqlstat_duckdb_add_##sort(duck connection, duck_function *spec) {       \
		duck set = duck_create_##sort##_function_set(spec->name);                \
		duck any = duck_create_logical_type(DUCK_ANY);                           \
		bool ok = spec->max_args <= DUCK_MAX_ARGS;                               \
		for (int args = spec->min_args; ok && args <= spec->max_args; args++) {  \
			duck f = duck_create_##sort##_function();                            \
			duck_##sort##_function_set_name(f, spec->name);                      \
			for (int i = 0; i < args; i++) {                                     \
				duck_##sort##_function_add_parameter(f, any);                    \
			}                                                                    \
			duck_##sort##_function_set_return_type(f, spec->result);             \
			duck_##sort##_function_set_special_handling(f);                      \
			sqlstatDuckHold(spec);                                               \
			duck_##sort##_function_set_extra_info(f, spec, sqlstatDuckRelease);  \
			set_callbacks(f);                                                    \
			ok = duck_add_##sort##_function_to_set(set, f) == 0;                 \
			duck_destroy_##sort##_function(&f);                                  \
		}                                                                        \
		ok = ok && duck_register_##sort##_function_set(connection, set) == 0;    \
		duck_destroy_logical_type(&any);                                         \
		duck_destroy_##sort##_function_set(&set);                                \
		return ok;                                                               \
	}

static void set_aggregate_callbacks(duck f) {
	duck_aggregate_function_set_functions(f, state_size, init, update, combine, finalize);
	duck_aggregate_function_set_destructor(f, sqlstatDuckDestroy);
}

static void set_scalar_callback(duck f) { duck_scalar_function_set_function(f, apply); }

DEFINE_ADD(aggregate, set_aggregate_callbacks)
DEFINE_ADD(scalar, set_scalar_callback)

bool sqlstat_duckdb_load(duck info, const duck_access *access, void *const *api) {
	char *message = sqlstatDuckLoad((void **)api, access->get_database(info));
	if (message) {
		access->set_error(info, message);
		free(message);
		return false;
	}
	return true;
}
