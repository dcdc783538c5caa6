package database

import (
	"context"
	"database/sql/driver"
	"fmt"
	"strings"
	"time"

	"github.com/duckdb/duckdb-go/v2"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/local"
	"github.com/sqlstat/sqlstat/internal/category"
)

// scanDuckDB runs a query whose columns were cast by [scanCast] from the given types.
func (db *DB) scanDuckDB(ctx context.Context, conn *duckdb.Conn, query string, types []string, visit func(int, local.Block) error) error {
	var values []category.Level
	return db.sink.drain(ctx, conn, query, len(types), func(chunk *duckdb.DataChunk) (err error) {
		for i, duckType := range types {
			if values, err = appendLevels(values[:0], chunk, i, duckType); err != nil {
				return err
			}
			if err := visit(i, local.Block{Levels: values}); err != nil {
				return err
			}
		}
		return nil
	})
}

// scanCast brings a column to a type that the driver carries and [levelOf] knows.
func scanCast(column, duckType string, isWeight bool) string {
	switch name, _, _ := strings.Cut(duckType, "("); name {
	case "BOOLEAN", "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "UTINYINT", "USMALLINT", "UINTEGER":
		return column + "::BIGINT"
	case "FLOAT":
		if isWeight {
			return column + "::DOUBLE"
		}
		return column
	case "DOUBLE", "UBIGINT", "HUGEINT", "UHUGEINT", "BIGNUM", "DECIMAL", "BLOB",
		"INTERVAL", "DATE", "TIMESTAMP", "TIMESTAMP_NS", "TIMESTAMP WITH TIME ZONE":
		return column
	case "TIMESTAMP_S", "TIMESTAMP_MS":
		return column + "::TIMESTAMP"
	case "TIMESTAMPTZ_NS":
		return "timezone('UTC', " + column + ")"
	case "TIME WITH TIME ZONE": // in UTC; moving 24:00 by nothing would make it 00:00
		return fmt.Sprintf("if(date_part('timezone', %s) = 0, %[1]s, timezone(INTERVAL 0 SECOND, %[1]s))::VARCHAR", column)
	case "GEOMETRY":
		return "st_aswkb(" + column + ")"
	}
	return column + "::VARCHAR"
}

// appendLevels borrows the text of the chunk instead of copying it.
func appendLevels(levels []category.Level, chunk *duckdb.DataChunk, column int, duckType string) ([]category.Level, error) {
	vector, err := chunk.GetVector(column)
	if err != nil {
		return nil, err
	}
	texts, notText := duckdb.GetVectorView[string](vector)
	for row := range chunk.GetSize() {
		var level category.Level
		if notText != nil {
			v, err := chunk.GetValue(column, row)
			if err != nil {
				return nil, err
			}
			level = levelOf(v, duckType)
		} else if text, valid, _ := texts.GetValueBorrowed(row); valid { // it fails only past the end
			level = category.Text(text)
		}
		levels = append(levels, level)
	}
	return levels, nil
}

// levelOf returns the level of a driver's value. Only a time needs its column's type.
func levelOf(v driver.Value, duckType string) category.Level {
	switch v := v.(type) {
	case nil:
		return category.Level{}
	case string:
		return category.Text(v)
	case int64:
		return category.Int(v)
	case float64:
		return category.Float(v)
	case bool:
		if v {
			return category.Int(1)
		}
		return category.Int(0)
	case float32:
		return category.Float32(v)
	case []byte:
		return category.Blob(v)
	case duckdb.Interval:
		return category.Interval(v.Months, v.Days, v.Micros)
	case time.Time:
		if text := infinityText(v); text != "" {
			return category.Text(text)
		}
		if duckType == "DATE" {
			return category.Date(v)
		}
		return category.Timestamp(v, duckType == "TIMESTAMP WITH TIME ZONE" || duckType == "TIMESTAMPTZ_NS")
	}
	level, _ := category.Number(fmt.Sprint(v)) // what is left are wide integers and decimals
	return level
}
