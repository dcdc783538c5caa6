package database

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/duckdb/duckdb-go/v2"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/script"
	duckdbudf "github.com/sqlstat/sqlstat/udf/duckdb"
)

func openDuckDB(path string) (*sql.DB, error) {
	if err := duckdbudf.Register(); err != nil {
		return nil, err
	}
	if path == "" {
		return sql.Open("duckdb", "")
	}
	if strings.ContainsAny(path, "?%") {
		return nil, errors.New("the DuckDB driver takes no path with ? or % in it; rename the file")
	}
	// DuckDB refuses an empty file, such as mktemp leaves.
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() && info.Size() == 0 {
		os.Remove(path)
	}
	if !filepath.IsAbs(path) {
		path = "./" + path // or "a:b" would ask for the extension a
	}
	return sql.Open("duckdb", path)
}

// UseOneThread suits a session that only loads and scans. DuckDB does both on a
// single thread anyway, and with more it keeps a second one spinning meanwhile.
func (db *DB) UseOneThread(ctx context.Context) (err error) {
	if db.Engine == DuckDB {
		_, err = db.conn.ExecContext(ctx, "SET threads = 1")
	}
	return err
}

func (db *DB) runDuckDB(ctx context.Context, conn *duckdb.Conn, stmt script.Statement, w result.Writer) error {
	prepared, err := conn.PrepareContext(ctx, stmt.Text)
	if err != nil {
		return err
	}
	defer prepared.Close()
	query := prepared.(*duckdb.Stmt)
	kind, err := query.StatementType()
	if err != nil {
		return err
	}
	columns, text := preparedColumns(query), stmt.Text
	if cast, ok := castForDriver(columns, stmt, kind); ok {
		// A statement such as CALL does not parse once wrapped, and runs as it is.
		if wrapped, err := conn.PrepareContext(ctx, cast); err == nil {
			defer wrapped.Close()
			query, text = wrapped.(*duckdb.Stmt), cast
		}
	}
	convert := func(i int, v any) result.Value {
		if doc, isText := v.(string); isText && query != prepared && columns[i].transport == asJSON {
			return jsonValue(doc)
		}
		return duckValue(v, columns[i].info)
	}
	if kind == duckdb.STATEMENT_TYPE_SELECT && columns != nil && expectsLongResult(ctx, conn, text) && !changesRowsInWith(text) {
		return db.streamRows(ctx, conn, text, w, columnNames(columns), convert)
	}
	rows, err := query.QueryContext(ctx, nil)
	if err != nil {
		return err
	}
	defer rows.Close()
	if !stmt.Returning && isStatus(kind, rows.Columns()) {
		return nil
	}
	if len(columns) != len(rows.Columns()) {
		columns = resultColumns(rows)
	}
	return copyRows(ctx, w, columnNames(columns), rows, convert)
}

func columnNames(columns []duckColumn) []string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.name
	}
	return names
}

// streamRows is [copyRows] for a result that DuckDB should not hold.
func (db *DB) streamRows(ctx context.Context, conn *duckdb.Conn, query string, w result.Writer, columns []string, convert converter) error {
	begin := sync.OnceValue(func() error { return w.Begin(columns) })
	values := make([]result.Value, len(columns))
	err := db.sink.drain(ctx, conn, query, len(columns), func(chunk *duckdb.DataChunk) error {
		if err := begin(); err != nil {
			return err
		}
		for row := range chunk.GetSize() {
			for i := range values {
				v, err := chunk.GetValue(i, row)
				if err != nil {
					return err
				}
				values[i] = convert(i, v)
			}
			if err := w.Row(values); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return cmp.Or(begin(), w.End())
}

// isStatus recognizes the result that DuckDB gives for a statement with none.
func isStatus(kind duckdb.StmtType, columns []string) bool {
	switch kind {
	case duckdb.STATEMENT_TYPE_SELECT:
		return false
	case duckdb.STATEMENT_TYPE_INSERT, duckdb.STATEMENT_TYPE_UPDATE, duckdb.STATEMENT_TYPE_DELETE:
		return true // a trigger renames the count
	}
	return slices.Equal(columns, []string{"Count"}) || slices.Equal(columns, []string{"Success"})
}
