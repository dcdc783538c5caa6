// Package source is where the report, the banner tables and the prompt get their
// counts. They never see rows, so the counting can happen here or on a server.
//
// A caller takes three steps:
//
//  1. [NewPlan] matches the user's flags to the columns of a [Source].
//  2. [Source.Read] finds the levels of the chosen columns, the groups and the
//     design, and returns them as a [Sample].
//  3. [Counter.Count] fills many tables at a time, each with the variance that
//     the design implies.
package source

import (
	"context"
	"math"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// A Source is one table of answers.
type Source interface {
	// Columns lists the columns in their order. It reads no row.
	Columns(ctx context.Context) ([]Column, error)
	// Read looks at the whole table once. A wrong design, a table without rows
	// and a condition that no row meets are errors.
	Read(ctx context.Context, q Query) (*Sample, error)
}

// MostLevels is the largest limit on the levels of a column.
const MostLevels = math.MaxUint16

// A Query says what will be counted. [Plan.Query] starts one.
type Query struct {
	Design Design
	Where  string  // an SQL condition that selects a subgroup; may be empty
	By     *Column // nil for a single group
	Fields []Field
}

// A Field is a column to count.
type Field struct {
	Column
	MaxLevels int // 0 means [MostLevels]
}

// A Sample is a table that has been read.
type Sample struct {
	Counter

	Design           Design
	Strata, Clusters int // in the whole table; 0 without the flag
	Where            string

	Rows       int // in the table
	Selected   int // of those, the ones that meet Where
	Weightless int // of those, the ones whose weight is NULL or 0, which no table counts

	Variables []*Variable // parallel to the query's fields
	By        *Column
	Groups    []Group // in natural order, with NULL last; a single one without By
}

// A Group is the selected rows that share a value of the By column.
type Group struct {
	Level category.Level // missing for the NULL group, and without By
	Rows  int            // that have a weight
}

// A Counter counts the variables of one [Sample], and those derived from them.
type Counter interface {
	// Count calls visit once for each request, with the request's index and its
	// tables, which visit may keep. The calls come in any order and from several
	// goroutines at once. Ask for many tables at a time: a call may cost a scan.
	//
	// A table is the one that the SQL functions would make. It has only the
	// levels that its rows hold, and no cell if no row has the answers.
	Count(ctx context.Context, requests []Request, visit func(i int, tables []*counts.Table) error) error
}

// A Request asks for the table of X by Y in each of the sample's groups.
type Request struct {
	X, Y *Variable // Y is nil for a table of one column
	// Whole asks instead for a single table of all rows, whatever Where and By say.
	Whole bool
}

// String names the columns, for a message.
func (r Request) String() string {
	if r.Y == nil {
		return r.X.Name
	}
	return r.X.Name + " and " + r.Y.Name
}

// Collect returns the tables of each request.
func Collect(ctx context.Context, c Counter, requests []Request) ([][]*counts.Table, error) {
	all := make([][]*counts.Table, len(requests))
	return all, c.Count(ctx, requests, func(i int, tables []*counts.Table) error {
		all[i] = tables
		return nil
	})
}
