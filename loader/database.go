package loader

import (
	"context"
	"database/sql"
	"fmt"

	"github.com/sqlstat/sqlstat/loader/internal/store"
)

// A database is a connection and the engine that knows its dialect.
type database struct {
	conn   *sql.Conn
	engine Engine
}

// transact runs work in a transaction. It does not use sql.Tx, which would
// keep the engines from the driver's own connection.
func (db database) transact(ctx context.Context, work func() error) error {
	// An interrupted BEGIN or COMMIT would leave the outcome in doubt.
	steady := context.WithoutCancel(ctx)
	if err := db.exec(steady, "BEGIN"); err != nil {
		return fmt.Errorf("cannot start the load's transaction: %w; end any open one with COMMIT or ROLLBACK", err)
	}
	committed := false
	defer func() {
		if !committed {
			// This fails only if the engine has rolled back by itself.
			_ = db.exec(steady, "ROLLBACK")
			// After a failed write, SQLite restores the file only at the next read.
			_, _ = db.engine.Find(steady, db.conn, codebook.Name)
		}
	}()
	if err := work(); err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := db.exec(steady, "COMMIT"); err != nil {
		return fmt.Errorf("cannot save the load, so nothing was loaded: %w", err)
	}
	committed = true
	return nil
}

// makeRoom frees a table's name, if the user allows that.
func (db database) makeRoom(ctx context.Context, name string, replace bool) error {
	kind, err := db.engine.Find(ctx, db.conn, name)
	switch {
	case err != nil || kind == "":
		return err
	case !replace:
		return fmt.Errorf("table %q already exists; use --replace to overwrite it, or choose another name, as NAME=FILE", name)
	}
	return db.exec(ctx, "DROP "+kind+" "+store.Quote(name))
}

func (db database) exec(ctx context.Context, query string, args ...any) error {
	_, err := db.conn.ExecContext(ctx, query, args...)
	return err
}

// column returns the result of a query that has one column of text.
func (db database) column(ctx context.Context, query string) ([]string, error) {
	rows, err := db.conn.QueryContext(ctx, query)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var values []string
	for rows.Next() {
		var value string
		if err := rows.Scan(&value); err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, rows.Err()
}
