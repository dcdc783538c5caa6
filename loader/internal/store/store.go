// Package store is the boundary between the loader and a database engine.
package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"iter"
	"strings"
)

// An Engine is the part of loading that differs between databases.
type Engine interface {
	// Find returns "TABLE" or "VIEW" if one has this name, and "" if none does.
	Find(ctx context.Context, conn *sql.Conn, name string) (string, error)
	// Create makes an empty table.
	Create(ctx context.Context, conn *sql.Conn, t Table) error
	// Insert adds rows to a table, in order, within the open transaction.
	Insert(ctx context.Context, conn *sql.Conn, t Table, batches iter.Seq2[Batch, error]) error
}

// A Type is the type of a column.
type Type uint8

// The types, with the Go type of their values.
const (
	Text    Type = iota // string
	Integer             // int64
	Float               // float64
	Boolean             // bool
)

// A Table names a table and its columns.
type Table struct {
	Name    string
	Columns []Column
}

// A Column is one column of a table.
type Column struct {
	Name string
	Type Type
	// Levels lists every value of a Text column, if there are few.
	Levels []string
}

// A Batch is a run of rows, held column by column.
type Batch struct {
	Rows    int
	Vectors []Vector
}

// A Vector holds the value of row i as Values[Codes[i]]. NULL is nil.
type Vector struct {
	Values []driver.Value
	Codes  []uint16
}

// Quote returns name as an SQL identifier.
func Quote(name string) string {
	return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
}

// Fold returns a name as both engines compare it: with only its ASCII letters
// in lower case.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			return r + 'a' - 'A'
		}
		return r
	}, name)
}

// CreateSQL returns the statement that creates t, given an engine's names for
// the types.
func (t Table) CreateSQL(types map[Type]string) string {
	columns := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		columns[i] = Quote(c.Name) + " " + types[c.Type]
	}
	return "CREATE TABLE " + Quote(t.Name) + " (" + strings.Join(columns, ", ") + ")"
}

// BatchOf returns a batch of at least one row and at most 65,536.
func BatchOf(rows [][]driver.Value) Batch {
	vectors := make([]Vector, len(rows[0]))
	for i, row := range rows {
		for j, value := range row {
			vectors[j].Values = append(vectors[j].Values, value)
			vectors[j].Codes = append(vectors[j].Codes, uint16(i))
		}
	}
	return Batch{len(rows), vectors}
}

// FindWith implements Engine.Find, given a query that returns the kind of the
// object with a name.
func FindWith(ctx context.Context, conn *sql.Conn, query, name string) (string, error) {
	var kind string
	err := conn.QueryRowContext(ctx, query, name).Scan(&kind)
	if errors.Is(err, sql.ErrNoRows) {
		return "", nil
	}
	return kind, err
}
