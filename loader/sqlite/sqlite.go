// Package sqlite lets the loader write to a SQLite database that was opened
// with github.com/mattn/go-sqlite3.
package sqlite

import (
	"context"
	"database/sql"
	"errors"
	"fmt"

	"github.com/mattn/go-sqlite3"

	"github.com/sqlstat/sqlstat/loader"
	"github.com/sqlstat/sqlstat/loader/internal/store"
)

// Engine returns the engine for SQLite connections.
func Engine() loader.Engine { return engine{} }

type engine struct{}

var typeNames = map[store.Type]string{
	store.Text:    "TEXT",
	store.Integer: "INTEGER",
	store.Float:   "REAL",
	store.Boolean: "BOOLEAN",
}

func (engine) Find(ctx context.Context, conn *sql.Conn, name string) (string, error) {
	const query = `
		SELECT upper(type)
		FROM (SELECT type, name FROM sqlite_temp_master UNION ALL SELECT type, name FROM sqlite_master)
		WHERE type IN ('table', 'view') AND name = ? COLLATE NOCASE`
	return store.FindWith(ctx, conn, query, name)
}

func (engine) Create(ctx context.Context, conn *sql.Conn, t store.Table) error {
	err := withDriver(conn, func(c *sqlite3.SQLiteConn) error {
		if limit := c.GetLimit(sqlite3.SQLITE_LIMIT_COLUMN); len(t.Columns) > limit {
			return fmt.Errorf("%d columns are more than SQLite's column limit of %d; use --engine duckdb", len(t.Columns), limit)
		}
		return nil
	})
	if err != nil {
		return err
	}
	_, err = conn.ExecContext(ctx, t.CreateSQL(typeNames))
	return err
}

func withDriver(conn *sql.Conn, f func(*sqlite3.SQLiteConn) error) error {
	return conn.Raw(func(driverConn any) error {
		c, ok := driverConn.(*sqlite3.SQLiteConn)
		if !ok {
			return errors.New("the SQLite engine needs a connection of github.com/mattn/go-sqlite3")
		}
		return f(c)
	})
}
