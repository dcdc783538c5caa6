// SQLite's callbacks. A call into Go costs more than SQLite spends on a row, so rows go in batches.
#include <string.h>

#include "_cgo_export.h"

void *const *sqlstat_sqlite_api;

// read_value points v at an argument. It reports false if SQLite is out of memory.
static inline bool read_value(lite_value *v, lite arg) {
	*v = (lite_value){.type = lite_value_type(arg)};
	if (v->type == LITE_INTEGER) {
		v->bits = lite_value_int64(arg);
	} else if (v->type == LITE_FLOAT) {
		double f = lite_value_double(arg);
		memcpy(&v->bits, &f, sizeof f);
	} else if (v->type != LITE_NULL) {
		v->bytes = v->type == LITE_TEXT ? lite_value_text(arg) : lite_value_blob(arg);
		v->size = lite_value_bytes(arg);
		return v->bytes || (v->type == LITE_BLOB && v->size == 0);
	}
	return true;
}

static bool read_row(lite ctx, lite_row *row, int n, lite *args) {
	for (int i = 0; i < n; i++) {
		if (!read_value(&row->arg[i], args[i])) {
			lite_result_error_nomem(ctx);
			return false;
		}
	}
	return true;
}

static bool same_params(const lite_row *a, const lite_row *b, const lite_function *f) {
	for (int i = f->data_args; i < f->args; i++) {
		const lite_value *v = &a->arg[i], *w = &b->arg[i];
		if (v->type != w->type || v->bits != w->bits || v->size != w->size ||
		    (v->size > 0 && memcmp(v->bytes, w->bytes, v->size) != 0)) {
			return false;
		}
	}
	return true;
}

// keep copies the first n values' bytes, which SQLite is about to reuse. It reports whether they fit.
static bool keep(lite_batch *b, lite_row *row, int n) {
	for (lite_value *v = row->arg; v < row->arg + n; v++) {
		if (v->size > 0) {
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

static lite_batch *batch_of(lite ctx) {
	// The batch itself is not in the context, which SQLite would clear for each group.
	lite_batch **b = lite_aggregate_context(ctx, sizeof *b);
	if (b && !*b && (*b = malloc(sizeof **b))) {
		(*b)->function = lite_user_data(ctx);
		(*b)->handle = 0;
		(*b)->failed = false;
		empty(*b);
	}
	if (!b || !*b) {
		lite_result_error_nomem(ctx);
		return NULL;
	}
	return *b;
}

static inline void append(lite ctx, lite *args, bool leaves) {
	lite_batch *b = batch_of(ctx);
	if (!b) {
		return;
	}
	const lite_function *f = b->function;
	lite_row *row = &b->row[b->rows];
	if (!read_row(ctx, row, leaves ? f->data_args : f->args, args)) {
		return;
	}
	for (int i = 0; i < f->data_args; i++) {
		if (row->arg[i].type == LITE_NULL) {
			return;
		}
	}
	row->leaves = leaves;
	row->has_params = !leaves && !(b->params && same_params(row, b->params, f));
	if (row->has_params) {
		b->params = row;
	}
	if (++b->rows == LITE_BATCH_ROWS || !keep(b, row, row->has_params ? f->args : f->data_args)) {
		sqlstatLiteCount(ctx, b);
		empty(b);
	}
}

static void step(lite ctx, int n, lite *args) { append(ctx, args, false); }

static void inverse(lite ctx, int n, lite *args) { append(ctx, args, true); }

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
	if (read_row(ctx, &row, n, args)) {
		sqlstatLiteApply(ctx, lite_user_data(ctx), &row);
	}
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
