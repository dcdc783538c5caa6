package database

import (
	"database/sql/driver"
	"fmt"
	"slices"
	"strings"

	"github.com/duckdb/duckdb-go/v2"
)

// A duckColumn is a column of a DuckDB result.
type duckColumn struct {
	name      string
	info      duckdb.TypeInfo // nil if the driver cannot describe the type
	transport transport
}

// A transport is the form in which a column gets through the driver unharmed.
// The driver refuses a few types and changes others: it decodes JSON into Go
// maps and floats, for one, which reorders keys and rounds large integers.
type transport string

const (
	asItIs transport = "#%d"
	asText transport = "#%d::VARCHAR"
	asJSON transport = "to_json(#%d)::VARCHAR"
)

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

func transportOf(t duckdb.TypeInfo) transport {
	if t == nil || t.Alias() == "JSON" || t.InternalType() == duckdb.TYPE_VARIANT {
		return asJSON
	}
	var parts []duckdb.TypeInfo
	switch d := t.Details().(type) {
	case *duckdb.ListDetails:
		parts = append(parts, d.Child)
	case *duckdb.ArrayDetails:
		parts = append(parts, d.Child)
	case *duckdb.StructDetails:
		for _, e := range d.Entries {
			parts = append(parts, e.Info())
		}
	case *duckdb.MapDetails:
		// The driver wants keys that Go can compare.
		if key := d.Key.InternalType(); key == duckdb.TYPE_UUID || key == duckdb.TYPE_BLOB || d.Key.Details() != nil {
			return asJSON
		}
		parts = append(parts, d.Key, d.Value)
	}
	if slices.ContainsFunc(parts, func(part duckdb.TypeInfo) bool { return transportOf(part) == asJSON }) {
		return asJSON
	}
	// The driver knows neither the session's time zone nor the newest types.
	// It also reads 24:00 as 00:00.
	if id := t.InternalType(); id == duckdb.TYPE_TIMESTAMP_TZ || id == duckdb.TYPE_TIME || id == duckdb.TYPE_TIME_TZ || id > duckdb.TYPE_SQLNULL {
		return asText
	}
	return asItIs
}

// castForDriver wraps query so that each column takes its transport.
func castForDriver(columns []duckColumn, query string) (cast string, needed bool) {
	list := make([]string, len(columns))
	for i, c := range columns {
		list[i] = fmt.Sprintf(string(c.transport), i+1)
		needed = needed || c.transport != asItIs
	}
	return "SELECT " + strings.Join(list, ", ") + " FROM (\n" + query + "\n)", needed
}
