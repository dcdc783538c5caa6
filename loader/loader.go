// Package loader loads survey files into SQLite and DuckDB tables.
//
// It reads delimited text, JSON, JSON Lines, Parquet, xlsx, SPSS and Stata
// files, gzipped or not, and gives both engines the same values. Question
// text, value labels and missing codes go to the table sqlstat_codebook.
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

	"github.com/sqlstat/sqlstat/loader/internal/charset"
	"github.com/sqlstat/sqlstat/loader/internal/csv"
	"github.com/sqlstat/sqlstat/loader/internal/store"
)

// An Engine writes tables to one kind of database. The packages loader/sqlite
// and loader/duckdb each provide one; its methods are not part of the API.
type Engine interface {
	store.Engine
}

// Options override what the loader detects. The zero value detects everything.
// Messages call the options by the names of the sqlstat command's flags.
type Options struct {
	Delimiter string   // one character, or `\t` or "tab"
	Encoding  string   // a name such as "windows-1250"
	Skip      int      // lines, or rows of a worksheet, above the table
	NoHeader  bool     // the first row is data
	Sheet     string   // a worksheet's name, or its position from 1
	NA        []string // values that are NULL in every column

	Codes       bool // SPSS and Stata: load codes, not their labels
	KeepMissing bool // SPSS and Stata: load user-missing codes as values
	Replace     bool // overwrite a table of the same name

	// Note, if not nil, receives one line, which names the file, for each
	// thing that was guessed or skipped and for each warning.
	Note func(message string)
	// Progress, if not nil, is called now and then with the rows read so far.
	Progress func(file string, rows int64)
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
		for _, source := range sources {
			if err := load(ctx, db, opts, source); err != nil {
				return fmt.Errorf("%s: %w", source.name(), err)
			}
		}
		return nil
	})
	if err != nil && ctx.Err() != nil {
		return ctx.Err() // whatever else went wrong followed from it
	}
	return err
}

// Validate reports an option that no file could be loaded with.
func (o Options) Validate() error {
	if o.Skip < 0 {
		return fmt.Errorf("--skip must be 0 or more, not %d", o.Skip)
	}
	if o.Delimiter != "" {
		if _, err := csv.Delimiter(o.Delimiter); err != nil {
			return err
		}
	}
	if o.Encoding != "" {
		if _, err := charset.Lookup(o.Encoding); err != nil {
			return err
		}
	}
	return nil
}

func checkTableNames(sources []Source) error {
	files := map[string]string{}
	for _, s := range sources {
		key := store.Fold(s.table())
		other, taken := files[key]
		switch {
		case taken:
			return fmt.Errorf("%s and %s would both be table %q; name one differently, as NAME=FILE", other, s.name(), s.table())
		case key == codebook.Name || strings.HasPrefix(key, "sqlite_") || strings.ContainsRune(key, 0):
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
