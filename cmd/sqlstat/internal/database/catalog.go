package database

import (
	"context"
	"fmt"
	"strings"

	"github.com/jmoiron/sqlx"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/suggest"
)

// A Table is a table or view in the current schema, or a temporary one.
type Table struct {
	Name string
	Kind string // "table" or "view"
}

// IsMetadata reports whether a table is one of those in which the loader describes the others.
func IsMetadata(table string) bool { return table == CodebookTable || table == SetsTable }

// A Column is a column of a [Table].
type Column struct {
	Name string
	Type string
}

// The catalog queries. Each takes a table's name, or "" for every table.
const (
	duckObjects = `
		WITH objects AS (
			SELECT database_name, schema_name, table_name, table_name AS name, 'table' AS kind, sql FROM duckdb_tables()
			UNION ALL SELECT database_name, schema_name, view_name, view_name, 'view', sql FROM duckdb_views() WHERE NOT internal
			UNION ALL SELECT database_name, schema_name, table_name, index_name, 'index', sql FROM duckdb_indexes())
		SELECT name, kind, sql FROM objects
		WHERE (database_name = 'temp' OR database_name = current_database() AND schema_name = current_schema())
			AND $1 IN ('', table_name)
		ORDER BY table_name, name <> table_name, name`
	sqliteObjects = `
		SELECT name, type AS kind, sql FROM (SELECT * FROM sqlite_schema UNION ALL SELECT * FROM sqlite_temp_schema)
		WHERE sql IS NOT NULL AND name NOT GLOB 'sqlite_*' AND $1 IN ('', tbl_name)
		ORDER BY tbl_name, name <> tbl_name, name`
)

type object struct{ Name, Kind, SQL string }

func (o object) isTable() bool { return o.Kind == "table" }

func (db *DB) objects(ctx context.Context, table string) ([]object, error) {
	if db.Engine == SQLite {
		return selectAll[object](ctx, db, sqliteObjects, table)
	}
	return selectAll[object](ctx, db, duckObjects, table)
}

// Tables lists the tables and views by name.
func (db *DB) Tables(ctx context.Context) ([]Table, error) {
	objects, err := db.objects(ctx, "")
	var tables []Table
	for _, o := range objects {
		if o.isTable() || o.Kind == "view" {
			tables = append(tables, Table{o.Name, o.Kind})
		}
	}
	return tables, err
}

// Schema returns the statements that created a table with its indexes and
// triggers, or the whole database if table is empty.
func (db *DB) Schema(ctx context.Context, table string) ([]string, error) {
	objects, err := db.objects(ctx, table)
	statements := make([]string, len(objects))
	for i, o := range objects {
		statements[i] = strings.TrimRight(o.SQL, "; \n") + ";"
	}
	return statements, err
}

// Columns lists a table's columns in their order.
func (db *DB) Columns(ctx context.Context, table string) ([]Column, error) {
	if db.Engine == SQLite {
		return selectAll[Column](ctx, db, "SELECT name, type FROM pragma_table_xinfo(?) WHERE hidden <> 1", table)
	}
	return selectAll[Column](ctx, db, `SELECT column_name AS name, column_type AS "type" FROM (DESCRIBE `+Quote(table)+")")
}

// FindTable returns the proper spelling of a table's name.
func (db *DB) FindTable(ctx context.Context, name string) (string, error) {
	tables, err := db.Tables(ctx)
	if err != nil {
		return "", err
	}
	i, err := find(tables, func(t Table) string { return t.Name }, name)
	if err != nil {
		return "", fmt.Errorf("no table %w", err)
	}
	return tables[i].Name, nil
}

// FindColumn returns the column with this name.
func FindColumn(columns []Column, name string) (Column, error) {
	i, err := find(columns, func(c Column) string { return c.Name }, name)
	if err != nil {
		return Column{}, fmt.Errorf("no column %w", err)
	}
	return columns[i], nil
}

func find[T any](items []T, nameOf func(T) string, name string) (int, error) {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = nameOf(item)
	}
	return suggest.Find(names, name)
}

func selectAll[T any](ctx context.Context, db *DB, query string, args ...any) ([]T, error) {
	rows, err := db.conn.QueryContext(ctx, query, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var all []T
	if err := sqlx.StructScan(rows, &all); err != nil {
		return nil, err
	}
	return all, rows.Err()
}
