package duckdb

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"iter"
	"slices"
	"strings"

	"github.com/duckdb/duckdb-go/v2"

	"github.com/sqlstat/sqlstat/loader/internal/store"
)

func (engine) Insert(ctx context.Context, conn *sql.Conn, t store.Table, batches iter.Seq2[store.Batch, error]) error {
	return conn.Raw(func(driverConn any) error {
		appender, err := newAppender(driverConn.(driver.Conn), t)
		if err != nil {
			return err
		}
		if err := appendAll(appender, len(t.Columns), batches); err != nil {
			// The rows are about to be rolled back, so do not flush them.
			_ = appender.Clear()
			_ = appender.Close()
			return err
		}
		return appender.CloseWithCancel(ctx)
	})
}

func newAppender(conn driver.Conn, t store.Table) (*duckdb.Appender, error) {
	// The time that DuckDB takes to plan the casts grows with their square.
	const mostCasts = 500
	if len(t.Columns) > mostCasts {
		return duckdb.NewAppenderFromConn(conn, "", t.Name)
	}
	types := make([]duckdb.TypeInfo, len(t.Columns))
	for i, c := range t.Columns {
		var err error
		if types[i], err = carrier(c); err != nil {
			return nil, err
		}
	}
	rows := "appended to " + t.Name // any name but the table's own
	return duckdb.NewQueryAppender(conn, "INSERT INTO "+store.Quote(t.Name)+" FROM "+store.Quote(rows), rows, types, nil)
}

var carriers = map[store.Type]duckdb.Type{
	store.Text:    duckdb.TYPE_VARCHAR,
	store.Integer: duckdb.TYPE_BIGINT,
	store.Float:   duckdb.TYPE_DOUBLE,
	store.Boolean: duckdb.TYPE_BOOLEAN,
}

// carrier returns the type in which a column's values travel to DuckDB. Text
// costs a call into C for each cell, which an enum of its levels does not.
func carrier(c store.Column) (duckdb.TypeInfo, error) {
	endsEarlyInC := func(level string) bool { return strings.ContainsRune(level, 0) }
	if len(c.Levels) == 0 || slices.ContainsFunc(c.Levels, endsEarlyInC) {
		return duckdb.NewTypeInfo(carriers[c.Type])
	}
	return duckdb.NewEnumInfo(c.Levels[0], c.Levels[1:]...)
}

func appendAll(appender *duckdb.Appender, width int, batches iter.Seq2[store.Batch, error]) error {
	row := make([]driver.Value, width)
	for batch, err := range batches {
		if err != nil {
			return err
		}
		for i := range batch.Rows {
			for j, v := range batch.Vectors {
				row[j] = v.Values[v.Codes[i]]
			}
			if err := appender.AppendRow(row...); err != nil {
				return err
			}
		}
	}
	return nil
}
