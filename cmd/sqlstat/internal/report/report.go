// Package report measures the association of many pairs of columns at once, and says which are
// findings.
//
// [Build] chooses the questions (choose.go, questions.go), asks a source for the table of every
// pair in every group (measure.go), and weighs the evidence (evidence.go, pooling.go). It keeps the
// figures and not the tables. [Report.Print] lists them (rows.go). For a page, [Report.Summarize]
// picks the headlines (summary.go) and counts their few tables again (story.go).
//
// A [Link] is two questions, and a [Pair] is a link as measured in one group. So Groups[g].Pairs[i]
// belongs to Links[i].
package report

import (
	"context"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// Options are the flags of the same names.
type Options struct {
	source.Options
	source.Choice
	By, Target string
}

// A Report holds every pair that was measured.
type Report struct {
	*source.Sample

	Target  *Question   // nil without the option
	Columns []*Question // those that were paired, in file order, without the target
	LeftOut source.Omissions
	Links   []Link   // in file order
	Groups  []*Group // parallel to those of the sample
}

// A Link is two questions, and what holds for them across the groups.
type Link struct {
	X, Y     *Question
	Overlaps bool // in the whole sample
}

// isOneQuestion reports whether X and Y are tick boxes of the same set.
func (l *Link) isOneQuestion() bool { return l.X.Boxes != "" && l.X.Boxes == l.Y.Boxes }

// A Group is the results for the rows that share a value of the By column.
type Group struct {
	source.Group
	Pairs []Pair // parallel to the report's links
}

// A Pair is two questions, measured in one group.
type Pair struct {
	*Link
	crosstab.Measures
	Core     Core
	Q        float64 // NaN where there is no p-value
	Evidence Evidence
	Pooling  Pooling
}

// Build measures a table. Notes on what it leaves out, and progress, go to log.
func Build(ctx context.Context, from source.Source, opts Options, log *terminal.Log) (*Report, error) {
	defer log.Done()
	r := &Report{}
	if err := r.read(ctx, from, opts, log); err != nil {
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
	if r.judge(); r.By != nil {
		r.adjustDifferences()
	}
	return r, nil
}

// Paired returns the columns with the target, if any, before them.
func (r *Report) Paired() []*Question {
	if r.Target == nil {
		return slices.Clone(r.Columns)
	}
	return slices.Concat([]*Question{r.Target}, r.Columns)
}
