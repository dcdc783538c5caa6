package database

import (
	"context"
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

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
		return nil, fmt.Errorf("%s: the DuckDB driver cannot open a path with ? or %% in it; rename the file", path)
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

func runDuckDB(ctx context.Context, rawConn any, stmt script.Statement, w result.Writer) error {
	conn := rawConn.(*duckdb.Conn)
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
	isSelect := kind == duckdb.STATEMENT_TYPE_SELECT
	columns := preparedColumns(query)
	if cast, needed := castForDriver(columns, stmt.Text); needed {
		// Not every statement can be a subquery; those run as they are.
		if wrapped, err := conn.PrepareContext(ctx, cast); err == nil {
			defer wrapped.Close()
			query = wrapped.(*duckdb.Stmt)
		}
	}
	rows, err := query.QueryContext(ctx, nil)
	if err != nil {
		return err
	}
	defer rows.Close()
	names := rows.Columns()
	if !isSelect && !stmt.Returning && isStatus(names) {
		return nil
	}
	if len(columns) != len(names) {
		columns = resultColumns(rows)
	}
	for i, c := range columns {
		names[i] = c.name
	}
	return copyRows(ctx, w, names, rows, func(i int, v any) result.Value {
		if doc, isText := v.(string); isText && query != prepared && columns[i].transport == asJSON {
			return jsonValue(doc)
		}
		return duckValue(v, columns[i].info)
	})
}

// isStatus recognizes the result that DuckDB gives for a statement with none.
func isStatus(columns []string) bool {
	return slices.Equal(columns, []string{"Count"}) || slices.Equal(columns, []string{"Success"})
}
