// SQLite's callbacks. A call into Go costs more than SQLite spends on a row, so rows go in batches.
#include <string.h>

#include "_cgo_export.h"

void *const *sqlstat_sqlite_api;
char sqlstat_sqlite_pool[LITE_POOL_BYTES];

static inline bool is_pooled(const char *bytes) {
	return (uintptr_t)bytes - (uintptr_t)sqlstat_sqlite_pool < LITE_POOL_BYTES;
}

// read_value points v at an argument. It reports false if SQLite is out of memory.
static inline bool read_value(lite ctx, lite_value *v, lite arg) {
	int type = lite_value_type(arg), size = 0;
	uint64_t bits = 0;
	if (type == LITE_INTEGER) {
		bits = lite_value_int64(arg);
	} else if (type == LITE_FLOAT) {
		double f = lite_value_double(arg);
		memcpy(&bits, &f, sizeof f);
	} else if (type != LITE_NULL) {
		v->bytes = type == LITE_TEXT ? lite_value_text(arg) : lite_value_blob(arg);
		size = lite_value_bytes(arg);
		if (!v->bytes && (type == LITE_TEXT || size > 0)) {
			lite_result_error_nomem(ctx);
			return false;
		}
	}
	v->type = type, v->size = size, v->bits = bits;
	return true;
}

static inline bool same_value(const lite_value *v, const lite_value *w) {
	return v->type == w->type && v->bits == w->bits && v->size == w->size &&
	       (v->size == 0 || v->bytes == w->bytes || memcmp(v->bytes, w->bytes, v->size) == 0);
}

// keep copies the first n values' bytes, which SQLite is about to reuse. It reports whether they fit.
static bool keep(lite_batch *b, lite_row *row, int n) {
	for (lite_value *v = row->arg; v < row->arg + n; v++) {
		if (v->size > 0 && !is_pooled(v->bytes)) {
			if ((size_t)v->size > sizeof b->bytes - b->used) {
				return false;
			}
			v->bytes = memcpy(b->bytes + b->used, v->bytes, v->size);
			b->used += v->size;
		}
	}
	return true;
}

static void empty(lite_batch *b) {
	b->rows = 0;
	b->params = NULL;
	b->used = 0;
}

static inline lite_batch *batch_of(lite ctx) {
	// The context holds only a pointer, since SQLite fills it with zeros for each group and a batch is large.
	lite_batch **b = lite_aggregate_context(ctx, sizeof *b);
	if (b && *b) {
		return *b;
	}
	if (!b || !(*b = malloc(sizeof **b))) {
		lite_result_error_nomem(ctx);
		return NULL;
	}
	(*b)->function = lite_user_data(ctx);
	(*b)->handle = 0;
	(*b)->failed = false;
	empty(*b);
	return *b;
}

// append adds a row to its batch. It sends the batch to Go if it is full, or if the row's texts do not fit:
// then they are read where SQLite has them.
static inline void append(lite ctx, int n, lite *args, bool leaves) {
	lite_batch *b = batch_of(ctx);
	if (!b) {
		return;
	}
	lite_row *row = &b->row[b->rows];
	int data_args = b->function->data_args, skipping_args = b->function->skipping_args, has_bytes = 0;
	for (int i = 0; i < data_args; i++) {
		if (!read_value(ctx, &row->arg[i], args[i]) || (row->arg[i].type == LITE_NULL && i < skipping_args)) {
			return;
		}
		has_bytes |= row->arg[i].size;
	}
	bool has_params = !leaves && !b->params;
	for (int i = data_args; i < n && !leaves; i++) {
		if (!read_value(ctx, &row->arg[i], args[i])) {
			return;
		}
		has_params = has_params || !same_value(&row->arg[i], &b->params->arg[i]);
	}
	row->leaves = leaves, row->has_params = has_params;
	if (has_params) {
		b->params = row;
	}
	if (++b->rows == LITE_BATCH_ROWS || ((has_bytes || has_params) && !keep(b, row, has_params ? n : data_args))) {
		sqlstatLiteCount(ctx, b);
		empty(b);
	}
}

static void step(lite ctx, int n, lite *args) { append(ctx, n, args, false); }

static void inverse(lite ctx, int n, lite *args) { append(ctx, n, args, true); }

static void value(lite ctx) {
	lite_batch *b = batch_of(ctx);
	if (b) {
		sqlstatLiteResult(ctx, b, false);
		empty(b);
	}
}

// SQLite also calls final to clean up after an error or an interrupt.
static void final(lite ctx) {
	lite_batch *b = batch_of(ctx);
	if (b) {
		sqlstatLiteResult(ctx, b, true);
		free(b);
	}
}

static void apply(lite ctx, int n, lite *args) {
	lite_row row;
	for (int i = 0; i < n; i++) {
		if (!read_value(ctx, &row.arg[i], args[i])) {
			return;
		}
	}
	sqlstatLiteApply(ctx, lite_user_data(ctx), &row);
}

int sqlstat_sqlite_add(lite db, lite_function *f, bool is_aggregate) {
	enum { DETERMINISTIC = 0x800, INNOCUOUS = 0x200000, FLAGS = LITE_UTF8 | DETERMINISTIC | INNOCUOUS };
	if (is_aggregate) {
		return lite_create_window_function(db, f->name, f->args, FLAGS, f, step, final, value, inverse, NULL);
	}
	return lite_create_function_v2(db, f->name, f->args, FLAGS, f, apply, NULL, NULL, NULL);
}

// sqlstat_sqlite_load is the entry point of an extension: it adds the functions to a connection.
int sqlstat_sqlite_load(lite db, char **error, void *const *api) {
	enum { MPRINTF = 69 };
	char *message = sqlstatLiteLoad(db, (void **)api);
	if (!message) {
		return 0;
	}
	if (api && error) {
		*error = ((char *(*)(const char *, ...))api[MPRINTF])("%s", message);
	}
	free(message);
	return 1;
}
