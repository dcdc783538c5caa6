// Package report measures the association of many pairs of columns at once.
//
// It reads the table once, keeping two bytes for each answer, and counts every
// pair from that copy.
package report

import (
	"context"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/category"
)

// Options are the flags of the same names.
type Options struct {
	By, Weight, Target string
	Columns            []string // all, if empty
	MaxLevels          int
	Top                int // all, if 0
}

// A Report holds every pair that was measured.
type Report struct {
	Rows     int // in the table
	Unusable int // rows whose weight is NULL or 0
	Top      int

	By, Weight, Target *Column   // nil without the option
	Columns            []*Column // those that were paired, in file order, without the target
	LeftOut            []Omission
	Groups             []*Group // a single one without By

	weights []float64 // beside the columns' codes; nil without Weight
}

// An Omission is a column that was not measured.
type Omission struct {
	Name, Reason string
}

// A Group is the rows that share a value of the By column.
type Group struct {
	Level category.Level // missing for the NULL group
	Pairs []Pair         // the strongest first

	start, end int // its part of the columns' codes
}

// Rows returns the number of rows that count in g.
func (g *Group) Rows() int { return g.end - g.start }

// A Pair is two columns, measured in one group.
type Pair struct {
	X, Y *Column
	crosstab.Measures
	Q float64 // NaN where there is no p-value
}

// Build measures a table. Notes on what it leaves out, and progress, go to log.
func Build(ctx context.Context, db *database.DB, table string, opts Options, log *terminal.Log) (*Report, error) {
	defer log.Done()
	r := &Report{Top: opts.Top}
	if err := r.choose(ctx, db, table, opts); err != nil {
		return nil, err
	}
	if err := r.read(ctx, db, table, log); err != nil {
		return nil, err
	}
	err := r.keepCategorical()
	r.noteOmissions(log)
	if err != nil {
		return nil, err
	}
	r.divide()
	if r.Unusable > 0 {
		log.Note("left out " + terminal.Count(r.Unusable, "row") + " with no weight or a weight of 0")
	}
	if err := r.measure(ctx, log); err != nil {
		return nil, err
	}
	r.rank()
	return r, nil
}

// Listed returns the pairs of g that Top keeps.
func (r *Report) Listed(g *Group) []Pair {
	if r.Top > 0 && r.Top < len(g.Pairs) {
		return g.Pairs[:r.Top]
	}
	return g.Pairs
}
