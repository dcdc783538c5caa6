package database

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"net/url"
	"path/filepath"

	"github.com/mattn/go-sqlite3"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	sqliteudf "github.com/sqlstat/sqlstat/udf/sqlite"
)

const sqliteDriver = "sqlite3 with math"

func init() { sql.Register(sqliteDriver, &sqlite3.SQLiteDriver{ConnectHook: registerMath}) }

func openSQLite(path string) (*sql.DB, error) {
	if err := sqliteudf.Register(); err != nil {
		return nil, err
	}
	if path == "" {
		return sql.Open(sqliteDriver, ":memory:")
	}
	// As a URI, the path may hold the ? that would start the driver's options.
	uri := url.URL{Path: filepath.ToSlash(path)}
	return sql.Open(sqliteDriver, "file:"+uri.EscapedPath())
}

func runSQLite(ctx context.Context, conn *sqlite3.SQLiteConn, query string, w result.Writer) error {
	rows, err := querySQLite(ctx, conn, query)
	if err != nil {
		return err
	}
	defer rows.Close()
	return copyRows(ctx, w, rows.Columns(), rows, sqliteValue)
}

// sqliteValue allows for the functions' records, which SQLite holds as JSON text.
func sqliteValue(_ int, v any) result.Value {
	if text, ok := v.(string); ok {
		return result.TextOrRecord(text)
	}
	return plainValue(v)
}

// querySQLite returns rows whose values are as SQLite holds them.
func querySQLite(ctx context.Context, conn *sqlite3.SQLiteConn, query string) (driver.Rows, error) {
	rows, err := conn.QueryContext(ctx, query, nil)
	if err != nil {
		return nil, err
	}
	// The driver rewrites the values of columns declared DATE, TIMESTAMP or
	// BOOLEAN, losing those it cannot parse. It goes by this very slice.
	clear(rows.(*sqlite3.SQLiteRows).DeclTypes())
	return rows, nil
}
