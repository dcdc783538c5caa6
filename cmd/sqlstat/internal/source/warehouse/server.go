package warehouse

import (
	"context"
	"slices"
	"strings"
)

// A Server is a read-only connection, which runs one query at a time.
type Server interface {
	Dialect
	// Tables lists the tables and views, other than the server's own.
	Tables(ctx context.Context) ([]Table, error)
	// Describe lists the columns of a quoted table, or of a query in parentheses.
	Describe(ctx context.Context, from string) ([]Column, error)
	// Query passes visit the fields of each row, in a slice that it reuses. It
	// returns nil only if all rows have come. If ctx ends or visit fails, it stops
	// the query on the server.
	Query(ctx context.Context, q Select, visit func(fields []string) error) error
	Close() error
}

// A Meter is a server that can say, during a query, how far that has got.
type Meter interface {
	// RowsRead returns 0 if the server does not tell.
	RowsRead(ctx context.Context) int64
}

// A Dialect writes the SQL in which servers differ.
type Dialect interface {
	SQL(q Select) string
	Quote(name string) string
	// Text gives a column's value as text that is compared by its bytes, whatever
	// the column's collation. NULL gives the empty text.
	Text(c Column) string
	// Float gives a column of numbers as 64-bit floats, with a stand-in for NULL and NaN.
	Float(c Column, missing string) string
	// Lookup gives the code beside the entry that equals a text, or else unknown.
	Lookup(text string, entries []string, codes []int, unknown int) string
	// Spread repeats a row, once with each of the values. It belongs in a step of
	// [Select.Let], where PostgreSQL can share it among workers.
	Spread(values []string) string
	// MostSpread is how many values the server can spread a large table's rows over.
	MostSpread() int
	// FewRows is how many rows the server counts in the time that it takes to analyze
	// the SQL for one table.
	FewRows() int
	// Divide gives the whole part of a quotient of integers.
	Divide(dividend string, divisor int) string
}

// A Table is a table or view.
type Table struct {
	Schema, Name string
	IsDefault    bool // its name alone finds it
}

// A Select is a query. No expression in it may be NULL.
type Select struct {
	From, Where string
	// Let names values that are computed once a row. Each step sees only the names
	// in the one before, and Keys and Values only those in the last.
	Let    [][]Named
	Keys   []Named // the first columns of the result, by which it is grouped
	Values []Named // the others

	OrderBy string
	Limit   int    // 0 for none
	LimitBy string // a column of the result, for each value of which Limit then holds
}

// Columns returns the columns of the result.
func (q Select) Columns() []Named { return slices.Concat(q.Keys, q.Values) }

// A Named is an expression and its alias. Without SQL, it passes on what already
// has that name: ClickHouse 18 loses track of a second alias.
type Named struct{ Name, SQL string }

// List spells expressions with their aliases.
func List(all []Named) string {
	parts := make([]string, len(all))
	for i, n := range all {
		if parts[i] = n.Name; n.SQL != "" {
			parts[i] = n.SQL + " AS " + n.Name
		}
	}
	return strings.Join(parts, ", ")
}

// AliasPrefix keeps our names apart from a table's, which ClickHouse would let them hide.
const AliasPrefix = "sqlstat_"

func alias(name string) string { return AliasPrefix + name }

func named(name, sql string) Named { return Named{alias(name), sql} }

func passOn(columns []Named) (outer []Named) {
	for _, c := range columns {
		outer = append(outer, Named{Name: c.Name})
	}
	return outer
}

// nest makes a query the table of another.
func (w Warehouse) nest(q Select) string { return "(" + w.SQL(q) + ") AS " + alias("rows") }

// ownLines sets a user's SQL apart, since it may end in a comment.
func ownLines(sql string) string { return "\n" + sql + "\n" }
