// Package database gives the command one connection that behaves the same on DuckDB and SQLite.
//
// It has three jobs. Files whose names start with duck or sqlite hold what differs by engine.
//
//   - [DB.Run] runs a statement and converts its rows to result values (value.go).
//   - [DB.Source] feeds a table's rows to the local source of counts, as levels (scan.go). After
//     [DB.Stage] they come straight from the loader instead (staged.go).
//   - The catalog and the codebook are read with SQL (catalog.go, codebook.go). A view inherits
//     the labels of the columns that it passes through (origin.go).
package database

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/duckdb/duckdb-go/v2"
	"github.com/mattn/go-sqlite3"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/script"
)

// A DB is a database with a single pinned connection, so that temporary tables,
// open transactions and in-memory data outlive errors and cancelled queries.
type DB struct {
	Engine Engine
	pool   *sql.DB
	conn   *sql.Conn
	sink   sink   // DuckDB only
	stage  *stage // nil unless [DB.Stage] was called
}

// Open opens the database file at path, or one in memory if path is empty. The
// engine may be empty too: an existing file decides it, and DuckDB otherwise.
func Open(ctx context.Context, engine Engine, path string) (*DB, error) {
	engine, err := chooseEngine(engine, path)
	if err != nil {
		return nil, err
	}
	db := &DB{Engine: engine}
	if engine == SQLite {
		db.pool, err = openSQLite(path)
	} else {
		db.pool, err = openDuckDB(path)
	}
	if err != nil {
		return nil, openError(path, err)
	}
	if db.conn, err = db.pool.Conn(ctx); err != nil {
		db.pool.Close()
		return nil, openError(path, err)
	}
	if engine == DuckDB {
		if err := duckdb.RegisterScalarUDF(db.conn, sinkName, &db.sink); err != nil {
			db.Close()
			return nil, err
		}
	}
	return db, nil
}

func openError(path string, err error) error {
	if duckErr, ok := errors.AsType[*duckdb.Error](err); ok {
		err = duckErr // without the driver's preamble
	}
	return fmt.Errorf("cannot open %s: %w", cmp.Or(path, "a database"), err)
}

// Close closes the database, rolling back an open transaction.
func (db *DB) Close() error { return errors.Join(db.conn.Close(), db.pool.Close(), db.stage.close()) }

// Run executes stmt and sends its rows to w. If stmt is not a query, w is not
// called at all.
func (db *DB) Run(ctx context.Context, stmt script.Statement, w result.Writer) error {
	// database/sql hides the statement's kind and the exact column types.
	return db.conn.Raw(func(conn any) error {
		if db.Engine == SQLite {
			return runSQLite(ctx, conn.(*sqlite3.SQLiteConn), stmt.Text, w)
		}
		return db.runDuckDB(ctx, conn.(*duckdb.Conn), stmt, w)
	})
}

// A converter turns what a driver gives for a column into a value.
type converter func(column int, v any) result.Value

// copyRows sends rows to w, through convert.
func copyRows(ctx context.Context, w result.Writer, columns []string, rows driver.Rows, convert converter) error {
	raw := make([]driver.Value, len(columns))
	values := make([]result.Value, len(columns))
	// A query that fails on its first row should not leave a header behind.
	err := rows.Next(raw)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	if len(columns) == 0 {
		return nil
	}
	if err := w.Begin(columns); err != nil {
		return err
	}
	for ; err == nil; err = rows.Next(raw) {
		for i, v := range raw {
			values[i] = convert(i, v)
		}
		if err := errors.Join(ctx.Err(), w.Row(values)); err != nil {
			return err
		}
	}
	if !errors.Is(err, io.EOF) {
		return err
	}
	return w.End()
}

// Quote returns name as an SQL identifier.
func Quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }
