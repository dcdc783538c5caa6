package database

import (
	"context"
	"strings"

	"github.com/duckdb/duckdb-go/v2"

	"github.com/sqlstat/sqlstat/internal/category"
)

func (db *DB) scanDuckDB(ctx context.Context, conn *duckdb.Conn, table string, columns []Column, visit Visitor) error {
	list := make([]string, len(columns))
	for i, c := range columns {
		list[i] = Quote(c.Name) + scanCast(c.Type)
	}
	query := "SELECT " + strings.Join(list, ", ") + " FROM " + Quote(table)
	var values []category.Level
	return db.sink.drain(ctx, conn, query, len(columns), func(chunk *duckdb.DataChunk) (err error) {
		for i := range columns {
			if values, err = appendLevels(values[:0], chunk, i); err != nil {
				return err
			}
			if err := visit(i, values); err != nil {
				return err
			}
		}
		return nil
	})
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

// appendLevels borrows the text of the chunk instead of copying it.
func appendLevels(levels []category.Level, chunk *duckdb.DataChunk, column int) ([]category.Level, error) {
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
			level = levelOf(v)
		} else if text, valid, _ := texts.GetValueBorrowed(row); valid { // it fails only past the end
			level = category.Text(text)
		}
		levels = append(levels, level)
	}
	return levels, nil
}
