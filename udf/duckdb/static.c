// Makes the bridge a static extension of the DuckDB that the driver links.
#include "../internal/duckbridge/api.h"

// A static extension is given no table of functions, so it makes one from the linked symbols.
#define X(slot, result, name, parameters, arguments) result duckdb_##name parameters;
DUCK_API(X)
#undef X
#define X(slot, result, name, parameters, arguments) [slot] = duckdb_##name,
static void *const linked[DUCK_SLOTS] = {DUCK_API(X)};

static bool load(duck info, const duck_access *access) { return sqlstat_duckdb_load(info, access, linked); }

// Layout 1 of the form that DuckDB asks a static extension to fill in.
typedef struct {
	uint32_t layout;
	void *set_error, *internal;
	const char *name, *version, *api_version;
	void *cpp_entry, *c_entry, *c_v2_entry;
} description;

int32_t duckdb_register_static_extension(int32_t (*describe)(description *));

static const char *own_version;

static int32_t describe(description *d) {
	d->layout = 1;
	d->name = "sqlstat";
	d->version = own_version;
	d->api_version = DUCK_API_VERSION;
	d->c_entry = load;
	return 0;
}

int32_t sqlstat_duckdb_register(const char *version) {
	own_version = version;
	return duckdb_register_static_extension(describe);
}
