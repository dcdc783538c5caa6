package database

import (
	"cmp"
	"context"
	"database/sql/driver"
	"fmt"
	"strings"

	"github.com/duckdb/duckdb-go/v2"

	"github.com/sqlstat/sqlstat/aggregates"
)

// scanDuckDB passes the rows through a scalar function, because only there does
// the driver lend out a vector's text. Its rows copy every value to the heap.
func (db *DB) scanDuckDB(ctx context.Context, table string, columns []Column, visit Visitor) (err error) {
	if db.sink == nil {
		db.sink = new(sink)
		if err := duckdb.RegisterScalarUDF(db.conn, "sqlstat_scan", db.sink); err != nil {
			return err
		}
	}
	// One thread keeps the rows in order, and so makes sums of weights repeatable.
	if _, err := db.conn.ExecContext(ctx, "SET threads = 1"); err != nil {
		return err
	}
	defer func() {
		_, resetErr := db.conn.ExecContext(context.WithoutCancel(ctx), "RESET threads")
		err = cmp.Or(err, resetErr)
	}()
	*db.sink = sink{visit: visit}
	args := make([]string, len(columns))
	for i, c := range columns {
		args[i] = Quote(c.Name) + scanCast(c.Type)
	}
	_, err = db.conn.ExecContext(ctx, fmt.Sprintf("SELECT count(sqlstat_scan(%s)) FROM %s", strings.Join(args, ", "), Quote(table)))
	return cmp.Or(db.sink.err, err)
}

// scanCast brings a type to one that [levelOf] knows.
func scanCast(duckType string) string {
	name, _, _ := strings.Cut(duckType, "(")
	switch name {
	case "BOOLEAN", "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "UTINYINT", "USMALLINT", "UINTEGER":
		return "::BIGINT"
	case "FLOAT", "DOUBLE":
		return "::DOUBLE"
	case "UBIGINT", "HUGEINT", "UHUGEINT", "BIGNUM", "DECIMAL", "BLOB":
		return ""
	}
	return "::VARCHAR"
}

// A sink is a scalar function that hands its arguments to a Visitor.
type sink struct {
	visit  Visitor
	values []aggregates.Level
	err    error // the Visitor's, before DuckDB rewords it
}

func (*sink) Config() duckdb.ScalarFuncConfig {
	// These fail only for types that need more than their name.
	anyType, _ := duckdb.NewTypeInfo(duckdb.TYPE_ANY)
	boolean, _ := duckdb.NewTypeInfo(duckdb.TYPE_BOOLEAN)
	return duckdb.ScalarFuncConfig{VariadicTypeInfo: anyType, ResultTypeInfo: boolean, Volatile: true, SpecialNullHandling: true}
}

func (s *sink) Executor() duckdb.ScalarFuncExecutor {
	return duckdb.ScalarFuncExecutor{ChunkContextExecutor: func(_ context.Context, state *duckdb.ChunkIteratorState) error {
		s.err = s.take(state.GetInputChunk())
		return s.err
	}}
}

func (s *sink) take(chunk *duckdb.DataChunk) (err error) {
	defer func() {
		// A panic must not reach DuckDB's frames.
		if p := recover(); p != nil {
			err = fmt.Errorf("internal error: %v", p)
		}
	}()
	for i := range chunk.ColumnCount() {
		if err := s.read(chunk, i); err != nil {
			return err
		}
		if err := s.visit(i, s.values); err != nil {
			return err
		}
	}
	return nil
}

func (s *sink) read(chunk *duckdb.DataChunk, column int) error {
	vector, err := chunk.GetVector(column)
	if err != nil {
		return err
	}
	texts, notText := duckdb.GetVectorView[string](vector)
	s.values = s.values[:0]
	for row := range chunk.GetSize() {
		var level aggregates.Level
		if notText != nil {
			var v driver.Value
			v, err = chunk.GetValue(column, row)
			level = levelOf(v)
		} else if text, valid, _ := texts.GetValueBorrowed(row); valid { // it fails only past the end
			level = aggregates.Text(text)
		}
		if err != nil {
			return err
		}
		s.values = append(s.values, level)
	}
	return nil
}
