package postgres

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/warehouse"
)

type dialect struct{}

func (dialect) SQL(q warehouse.Select) string {
	from := q.From
	if q.Where != "" {
		from += " WHERE " + q.Where
	}
	// The offset keeps the planner from computing a value again wherever it is
	// used. Without its quotes it would also keep the work from parallel workers.
	for _, step := range q.Let {
		from = fmt.Sprintf("(SELECT %s FROM %s OFFSET '0') AS step", warehouse.List(step), from)
	}
	sql := "SELECT " + warehouse.List(q.Columns()) + " FROM " + from
	var keys []string
	for i := range q.Keys {
		keys = append(keys, strconv.Itoa(i+1))
	}
	if keys != nil {
		sql += " GROUP BY " + strings.Join(keys, ", ")
	}
	if q.OrderBy != "" {
		sql += " ORDER BY " + q.OrderBy
	}
	switch {
	case q.LimitBy != "":
		var names []string
		for _, c := range q.Columns() {
			names = append(names, c.Name)
		}
		return fmt.Sprintf("SELECT %s FROM (SELECT *, row_number() OVER (PARTITION BY %s) AS place FROM (%s) AS result) AS numbered WHERE place <= %d",
			strings.Join(names, ", "), q.LimitBy, sql, q.Limit)
	case q.Limit > 0:
		return sql + " LIMIT " + strconv.Itoa(q.Limit)
	}
	return sql
}

func (dialect) Quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// literal is an escape string, which means the same whatever standard_conforming_strings says.
func literal(text string) string { return "E'" + escapes.Replace(text) + "'" }

var escapes = strings.NewReplacer(`\`, `\\`, `'`, `''`)

func (d dialect) Text(c warehouse.Column) string {
	sql := d.Quote(c.Name)
	switch c.Type {
	case "timestamptz":
		sql = "(" + sql + " AT TIME ZONE 'UTC')"
	case "bytea":
		sql = "upper(encode(" + sql + ", 'hex'))"
	case "money":
		sql += "::numeric"
	}
	return "(coalesce(" + sql + `::text, '') COLLATE "C")`
}

func (d dialect) Float(c warehouse.Column, missing string) string {
	sql := d.Quote(c.Name)
	switch c.Type {
	case "float4", "oid": // a file has the number that a float4 prints as
		sql += "::text"
	case "money":
		sql += "::numeric"
	}
	return "coalesce(nullif(" + sql + "::float8, 'NaN'), " + missing + ")"
}

// Lookup tries a few entries in turn, and searches many as the keys of a JSON object.
func (dialect) Lookup(text string, entries []string, codes []int, unknown int) string {
	const few = 64
	if len(entries) > few {
		object := map[string]int{}
		for i, entry := range entries {
			object[entry] = codes[i]
		}
		list, _ := json.Marshal(object) // it takes any map of strings to integers
		return fmt.Sprintf("coalesce((%s::jsonb ->> %s)::int, %d)", literal(string(list)), text, unknown)
	}
	var cases strings.Builder
	for i, entry := range entries {
		fmt.Fprintf(&cases, " WHEN %s THEN %d", literal(entry), codes[i])
	}
	return fmt.Sprintf("CASE %s%s ELSE %d END", text, cases.String(), unknown)
}

func (dialect) Spread(values []string) string {
	return "unnest(ARRAY[" + strings.Join(values, ", ") + "])"
}

// MostSpread is generous, because PostgreSQL spreads one row at a time.
func (dialect) MostSpread() int { return 2000 }

func (dialect) FewRows() int { return 100 }

func (dialect) Divide(dividend string, divisor int) string {
	return fmt.Sprintf("(%s / %d)", dividend, divisor)
}
