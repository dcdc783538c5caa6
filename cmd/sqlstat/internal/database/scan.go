package database

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/duckdb/duckdb-go/v2"
	"github.com/mattn/go-sqlite3"

	"github.com/sqlstat/sqlstat/internal/category"
)

// A Visitor receives a table a block of rows at a time: each column of the block
// in turn, by its index. The values and their text last only for the call.
type Visitor func(column int, values []category.Level) error

// Scan reads some columns once, in the order of the rows, as the category
// values that the SQL functions would see. No column may be nested.
func (db *DB) Scan(ctx context.Context, table string, columns []Column, visit Visitor) error {
	if len(columns) == 0 {
		return nil
	}
	return db.conn.Raw(func(conn any) error {
		if db.Engine == DuckDB {
			return db.scanDuckDB(ctx, conn.(*duckdb.Conn), table, columns, visit)
		}
		query := "SELECT " + quoteAll(columns) + " FROM " + Quote(table)
		rows, err := querySQLite(ctx, conn.(*sqlite3.SQLiteConn), query)
		if err != nil {
			return err
		}
		defer rows.Close()
		return scanRows(rows, len(columns), visit)
	})
}

func quoteAll(columns []Column) string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = Quote(c.Name)
	}
	return strings.Join(names, ", ")
}

var nestedType = regexp.MustCompile(`^(STRUCT|TUPLE|MAP|UNION|VARIANT)\b|\]$`)

// IsNested reports whether a column holds lists or records, which are no categories.
func (db *DB) IsNested(c Column) bool { return db.Engine == DuckDB && nestedType.MatchString(c.Type) }

func scanRows(rows driver.Rows, width int, visit Visitor) error {
	const blockRows = 256
	row, block := make([]driver.Value, width), make([][]category.Level, width)
	for more := true; more; {
		for range blockRows {
			err := rows.Next(row)
			if more = err == nil; errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				return err
			}
			for i, v := range row {
				block[i] = append(block[i], levelOf(v))
			}
		}
		for i, values := range block {
			if err := visit(i, values); err != nil {
				return err
			}
			block[i] = values[:0]
		}
	}
	return nil
}

func levelOf(v driver.Value) category.Level {
	switch v := v.(type) {
	case nil:
		return category.Level{}
	case string:
		return category.Text(v)
	case int64:
		return category.Int(v)
	case float64:
		return category.Float(v)
	case []byte:
		return category.Blob(v)
	}
	level, _ := category.Number(fmt.Sprint(v)) // what is left are wide integers and decimals
	return level
}
