// Package duckdb lets the loader write to a DuckDB database that was opened
// with github.com/duckdb/duckdb-go/v2. It needs no DuckDB extension.
package duckdb

import (
	"context"
	"database/sql"

	"github.com/sqlstat/sqlstat/loader"
	"github.com/sqlstat/sqlstat/loader/internal/store"
)

// Engine returns the engine for DuckDB connections.
func Engine() loader.Engine { return engine{} }

type engine struct{}

var typeNames = map[store.Type]string{
	store.Text:    "VARCHAR",
	store.Integer: "BIGINT",
	store.Float:   "DOUBLE",
	store.Boolean: "BOOLEAN",
}

func (engine) Find(ctx context.Context, conn *sql.Conn, name string) (string, error) {
	// DuckDB ignores the case of ASCII letters only, and lower() folds them all.
	const query = `
		SELECT kind
		FROM (SELECT 'TABLE' AS kind, table_name AS name, database_name, schema_name, temporary FROM duckdb_tables()
		      UNION ALL
		      SELECT 'VIEW', view_name, database_name, schema_name, temporary FROM duckdb_views() WHERE NOT internal)
		WHERE translate(name, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'abcdefghijklmnopqrstuvwxyz') = ?
		  AND (temporary OR database_name = current_database() AND schema_name = current_schema())
		ORDER BY temporary DESC`
	return store.FindWith(ctx, conn, query, store.Fold(name))
}

func (engine) Create(ctx context.Context, conn *sql.Conn, t store.Table) error {
	_, err := conn.ExecContext(ctx, t.CreateSQL(typeNames))
	return err
}
