package database

import (
	"database/sql/driver"

	"github.com/duckdb/duckdb-go/v2"
)

// A duckColumn is a column of a DuckDB result.
type duckColumn struct {
	name      string
	info      duckdb.TypeInfo // nil if the driver cannot describe the type
	transport transport
}

// preparedColumns returns nil for a statement, such as PIVOT, whose columns are
// known only once it has run.
func preparedColumns(stmt *duckdb.Stmt) []duckColumn {
	// These calls fail only on a closed statement or a type without a TypeInfo.
	count, _ := stmt.ColumnCount()
	columns := make([]duckColumn, count)
	for i := range columns {
		id, _ := stmt.ColumnType(i)
		if id == duckdb.TYPE_INVALID && count == 1 {
			return nil
		}
		c := &columns[i]
		c.name, _ = stmt.ColumnName(i)
		c.info, _ = stmt.ColumnTypeInfo(i)
		if c.transport = asItIs; id != duckdb.TYPE_SQLNULL {
			c.transport = transportOf(c.info)
		}
	}
	return columns
}

// resultColumns recovers the types that a Go value does not give away.
func resultColumns(rows driver.Rows) []duckColumn {
	ambiguous := map[string]duckdb.Type{
		"DATE": duckdb.TYPE_DATE, "TIME": duckdb.TYPE_TIME, "TIMETZ": duckdb.TYPE_TIME_TZ,
		"TIMESTAMPTZ": duckdb.TYPE_TIMESTAMP_TZ, "UUID": duckdb.TYPE_UUID,
	}
	var columns []duckColumn
	for i, name := range rows.Columns() {
		typeName := rows.(driver.RowsColumnTypeDatabaseTypeName).ColumnTypeDatabaseTypeName(i)
		info, _ := duckdb.NewTypeInfo(ambiguous[typeName]) // nil for any other type
		columns = append(columns, duckColumn{name: name, info: info, transport: asItIs})
	}
	return columns
}
