package duckdb

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"iter"

	"github.com/duckdb/duckdb-go/v2"

	"github.com/sqlstat/sqlstat/loader/internal/store"
)

func (engine) Insert(ctx context.Context, conn *sql.Conn, t store.Table, batches iter.Seq2[store.Batch, error]) error {
	return conn.Raw(func(driverConn any) error {
		appender, err := duckdb.NewAppenderFromConn(driverConn.(driver.Conn), "", t.Name)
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
