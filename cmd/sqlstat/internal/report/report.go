// Package report measures the association of many pairs of columns at once.
package report

import (
	"context"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// Options are the flags of the same names.
type Options struct {
	source.Options
	source.Choice
	By, Target string
	Top        int // all, if 0
}

// A Report holds every pair that was measured.
type Report struct {
	*source.Sample
	Top int

	Target  *source.Variable   // nil without the option
	Columns []*source.Variable // those that were paired, in file order, without the target
	LeftOut source.Omissions
	Groups  []*Group // beside those of the sample
}

// A Group is the results for the rows that share a value of the By column.
type Group struct {
	source.Group
	Pairs []Pair // the strongest first
}

// A Pair is two columns, measured in one group.
type Pair struct {
	X, Y *source.Variable
	crosstab.Measures
	Q float64 // NaN where there is no p-value

	Table *counts.Table // nil until [Report.Tabulate]
}

// Build measures a table. Notes on what it leaves out, and progress, go to log.
func Build(ctx context.Context, from source.Source, opts Options, log *terminal.Log) (*Report, error) {
	defer log.Done()
	r := &Report{Top: opts.Top}
	if err := r.read(ctx, from, opts); err != nil {
		return nil, err
	}
	err := r.keepCategorical(ctx)
	r.LeftOut.Note(log)
	if err != nil {
		return nil, err
	}
	r.Note(log)
	if err := r.measure(ctx, log); err != nil {
		return nil, err
	}
	r.rank()
	return r, nil
}

// Paired returns the columns with the target, if any, before them.
func (r *Report) Paired() []*source.Variable {
	if r.Target == nil {
		return slices.Clone(r.Columns)
	}
	return slices.Concat([]*source.Variable{r.Target}, r.Columns)
}

// Listed returns the pairs of g that Top keeps.
func (r *Report) Listed(g *Group) []Pair {
	if r.Top > 0 && r.Top < len(g.Pairs) {
		return g.Pairs[:r.Top]
	}
	return g.Pairs
}
