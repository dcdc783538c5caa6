package database

import (
	"fmt"
	"slices"
	"strings"

	"github.com/duckdb/duckdb-go/v2"
	"github.com/duckdb/duckdb-go/v2/mapping"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/script"
)

// A transport is the form in which a column gets through the driver unharmed,
// as SQL around the column's number. The driver refuses a few types and changes
// others: it decodes JSON into Go maps and floats, for one, which reorders keys
// and rounds large integers.
type transport string

const (
	asItIs transport = "#%d"
	asText transport = "#%d::VARCHAR"
	asJSON transport = "to_json(#%d)::VARCHAR"
)

// textTypes are the types that DuckDB must spell. The driver knows neither the
// session's time zone nor the newest types, and it reads 24:00 as 00:00.
var textTypes = map[duckdb.Type]string{
	duckdb.TYPE_TIME: "TIME", duckdb.TYPE_TIME_TZ: "TIMETZ", mapping.TypeTimeNS: "TIME_NS",
	duckdb.TYPE_TIMESTAMP_TZ: "TIMESTAMPTZ",
}

func transportOf(t duckdb.TypeInfo) transport {
	parts := partsOf(t)
	if slices.ContainsFunc(parts, needsJSON) {
		return asJSON
	}
	if len(parts) == 1 && (textTypes[t.InternalType()] != "" || t.InternalType() > duckdb.TYPE_SQLNULL) {
		return asText
	}
	// Inside a nested value only the parts at risk become text, so that the
	// others print as they do anywhere else.
	form := asItIs
	for _, part := range parts {
		name, isText := textTypes[part.InternalType()]
		if !isText && part.InternalType() > duckdb.TYPE_SQLNULL {
			return asJSON // such as GEOMETRY, whose variants replace_type tells apart
		}
		if types := ", NULL::" + name + ", NULL::VARCHAR)"; isText && !strings.Contains(string(form), types) {
			form = "replace_type(" + form + transport(types)
		}
	}
	return form
}

func needsJSON(t duckdb.TypeInfo) bool {
	if t == nil || t.Alias() == "JSON" || t.InternalType() == duckdb.TYPE_VARIANT {
		return true
	}
	// The driver wants keys that Go can compare.
	d, isMap := t.Details().(*duckdb.MapDetails)
	return isMap && (d.Key.InternalType() == duckdb.TYPE_UUID || d.Key.InternalType() == duckdb.TYPE_BLOB || d.Key.Details() != nil)
}

// partsOf returns t, which may be nil, and every type inside it.
func partsOf(t duckdb.TypeInfo) []duckdb.TypeInfo {
	parts := []duckdb.TypeInfo{t}
	if t == nil {
		return parts
	}
	switch d := t.Details().(type) {
	case *duckdb.ListDetails:
		parts = append(parts, partsOf(d.Child)...)
	case *duckdb.ArrayDetails:
		parts = append(parts, partsOf(d.Child)...)
	case *duckdb.MapDetails:
		parts = slices.Concat(parts, partsOf(d.Key), partsOf(d.Value))
	case *duckdb.StructDetails:
		for _, e := range d.Entries {
			parts = append(parts, partsOf(e.Info())...)
		}
	case *duckdb.UnionDetails:
		for _, m := range d.Members {
			parts = append(parts, partsOf(m.Type)...)
		}
	}
	return parts
}

// castForDriver wraps a statement so that each column takes its transport. The
// form is chosen from the text, not by trial, because an error in binding would
// abort the user's transaction.
func castForDriver(columns []duckColumn, stmt script.Statement, kind duckdb.StmtType) (cast string, ok bool) {
	if !slices.ContainsFunc(columns, func(c duckColumn) bool { return c.transport != asItIs }) {
		return "", false
	}
	list := make([]string, len(columns))
	for i, c := range columns {
		list[i] = fmt.Sprintf(string(c.transport), i+1)
	}
	selectFrom := "SELECT " + strings.Join(list, ", ") + " FROM "
	with, rest := "", stmt.Text
	if changesRowsInWith(stmt.Text) {
		if with, rest = script.CutWith(stmt.Text, script.DuckDB); with == "" {
			return "", false
		}
	}
	if kind == duckdb.STATEMENT_TYPE_SELECT || !stmt.Returning {
		return with + selectFrom + subquery(rest), true
	}
	// The rows of RETURNING can be read only through a WITH clause.
	if with == "" {
		with = "WITH"
	} else {
		with += ","
	}
	return with + " sqlstat_rows AS " + subquery(rest) + " " + selectFrom + "sqlstat_rows", true
}

// subquery puts query on lines of its own, as it may end in a comment.
func subquery(query string) string { return "(\n" + query + "\n)" }

// changesRowsInWith reports whether a WITH clause holds more than queries.
// DuckDB takes such a clause only at the top of a statement, not in a subquery.
func changesRowsInWith(sql string) bool {
	tokens := script.Tokens(sql, script.DuckDB)
	for i, t := range tokens {
		if t.Depth > 0 && t.Is("INSERT", "UPDATE", "DELETE", "COPY") && tokens[i-1].Is("(", ")") {
			return slices.ContainsFunc(tokens[:i], func(t script.Token) bool { return t.Is("WITH") })
		}
	}
	return false
}
