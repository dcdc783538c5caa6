package database

import (
	"context"

	"github.com/sqlstat/sqlstat/loader"
	duckdbloader "github.com/sqlstat/sqlstat/loader/duckdb"
	sqliteloader "github.com/sqlstat/sqlstat/loader/sqlite"
)

// Load makes a table of each source, or of none.
func (db *DB) Load(ctx context.Context, opts loader.Options, sources ...loader.Source) error {
	engine := duckdbloader.Engine()
	if db.Engine == SQLite {
		engine = sqliteloader.Engine()
	}
	if db.stage != nil {
		db.stage.Engine, engine = engine, db.stage
	}
	return loader.Load(ctx, db.conn, engine, opts, sources...)
}
