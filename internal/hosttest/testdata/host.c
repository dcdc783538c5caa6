// Usage: host EXTENSION DATABASE THREADS CONNECTIONS < statements
//
// Each thread opens the database again and again, loads the extension twice each time and runs
// the statements, one a line. The answers are printed once; any that differ fail the run.
#include <duckdb.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int32_t duckdb_register_static_extensions(void);

static char load[4096], *database, *statements[1000];
static int connections;

static void require(bool ok, const char *what) {
	if (!ok) {
		fprintf(stderr, "%s\n", what);
		exit(1);
	}
}

// answer writes the first value of a statement's result, which must be text.
static void answer(duckdb_connection connection, const char *statement, FILE *out) {
	duckdb_result result;
	if (duckdb_query(connection, statement, &result) != DuckDBSuccess) {
		const char *error = duckdb_result_error(&result);
		fprintf(out, "error: %.*s\n", (int)strcspn(error, "\n"), error);
	} else {
		duckdb_data_chunk chunk = duckdb_fetch_chunk(result);
		duckdb_string_t *text = duckdb_vector_get_data(duckdb_data_chunk_get_vector(chunk, 0));
		fprintf(out, "%.*s\n", (int)duckdb_string_t_length(*text), duckdb_string_t_data(text));
		duckdb_destroy_data_chunk(&chunk);
	}
	duckdb_destroy_result(&result);
}

static char *connect_once(void) {
	duckdb_config config;
	duckdb_database db;
	duckdb_connection connection;
	char *error, *answers;
	size_t size;
	duckdb_create_config(&config);
	duckdb_set_config(config, "allow_unsigned_extensions", "true");
	duckdb_set_config(config, "access_mode", "read_only");
	bool ok = duckdb_open_ext(database, &db, config, &error) == DuckDBSuccess;
	require(ok, error);
	require(duckdb_connect(db, &connection) == DuckDBSuccess, "cannot connect");
	for (int i = 0; i < 2; i++) {
		duckdb_result result;
		ok = duckdb_query(connection, load, &result) == DuckDBSuccess;
		require(ok, duckdb_result_error(&result));
		duckdb_destroy_result(&result);
	}
	FILE *out = open_memstream(&answers, &size);
	for (char **statement = statements; *statement; statement++) {
		answer(connection, *statement, out);
	}
	fclose(out);
	duckdb_disconnect(&connection);
	duckdb_close(&db);
	duckdb_destroy_config(&config);
	return answers;
}

static char *agree(char *first, char *next) {
	require(!first || strcmp(first, next) == 0, "two connections gave different answers");
	free(first);
	return next;
}

static void *connect_often(void *unused) {
	char *answers = NULL;
	for (int i = 0; i < connections; i++) {
		answers = agree(answers, connect_once());
	}
	return answers;
}

int main(int argc, char **argv) {
	require(argc == 5, "usage: host EXTENSION DATABASE THREADS CONNECTIONS");
	snprintf(load, sizeof load, "LOAD '%s'", argv[1]);
	database = argv[2];
	connections = atoi(argv[4]);
	char line[4096];
	for (int n = 0; fgets(line, sizeof line, stdin); n++) {
		require(n + 1 < sizeof statements / sizeof *statements, "too many statements");
		statements[n] = strdup(line);
	}
	require(duckdb_register_static_extensions() == 0, "cannot register DuckDB's own extensions");

	int n = atoi(argv[3]);
	pthread_t threads[n];
	for (int i = 0; i < n; i++) {
		require(pthread_create(&threads[i], NULL, connect_often, NULL) == 0, "cannot start a thread");
	}
	char *answers = NULL;
	for (int i = 0; i < n; i++) {
		void *next;
		pthread_join(threads[i], &next);
		answers = agree(answers, next);
	}
	fputs(answers, stdout);
}
