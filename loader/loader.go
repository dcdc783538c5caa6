// Package loader loads survey files into SQLite and DuckDB tables.
//
// It reads delimited text, JSON, JSON Lines, Parquet, xlsx, SPSS, Stata and
// SAS transport files, gzipped, zipped or not, and gives both engines the same
// values. Question text, value labels and missing codes go to the table
// sqlstat_codebook.
//
// A file is parsed once, into a compact spool that overflows to a temporary
// file. The whole of each column then decides its type, and the spool is
// replayed into the database, so memory does not grow with the rows.
package loader

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"io"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/store"
)

// An Engine writes tables to one kind of database. The packages loader/sqlite
// and loader/duckdb each provide one; its methods are not part of the API.
type Engine interface {
	store.Engine
}

// A Source is a file and the table that it becomes.
type Source struct {
	Table string // if empty, TableName(Path)
	Path  string
	// Reader, if not nil, is read instead of Path, which then only names it.
	Reader io.Reader
}

// Load creates a table for each source, in one transaction: after an error or
// a cancellation, the database is as it was. The connection must belong to the
// engine's driver and must not be within a transaction.
func Load(ctx context.Context, conn *sql.Conn, engine Engine, opts Options, sources ...Source) error {
	if len(sources) == 0 {
		return nil
	}
	if err := cmp.Or(opts.Validate(), checkTableNames(sources)); err != nil {
		return err
	}
	db := database{conn, engine}
	err := db.transact(ctx, func() error {
		var columns []string
		for _, source := range sources {
			names, err := load(ctx, db, opts, source)
			if err != nil {
				return fmt.Errorf("%s: %w", source.name(), err)
			}
			columns = append(columns, names...)
		}
		return opts.checkPatterns(columns)
	})
	if err != nil && ctx.Err() != nil {
		return ctx.Err() // whatever else went wrong followed from it
	}
	return err
}

func checkTableNames(sources []Source) error {
	files := map[string]string{}
	for _, s := range sources {
		key := store.Fold(s.table())
		other, taken := files[key]
		switch {
		case taken:
			return fmt.Errorf("%s and %s would both be table %q; name one differently, as NAME=FILE", other, s.name(), s.table())
		case key == codebook.Name || key == sets.Name || strings.HasPrefix(key, "sqlite_") || strings.ContainsRune(key, 0):
			return fmt.Errorf("%s: a table cannot be called %q; choose another name, as NAME=FILE", s.name(), s.table())
		}
		files[key] = s.name()
	}
	return nil
}

func (s Source) table() string {
	return cmp.Or(s.Table, TableName(s.Path))
}

// name returns what messages call the source.
func (s Source) name() string {
	if s.Reader != nil && (s.Path == "" || s.Path == "-") {
		return "standard input"
	}
	return s.Path
}
