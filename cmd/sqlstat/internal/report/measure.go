package report

import (
	"context"
	"fmt"
	"runtime"
	"sync/atomic"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/finding"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// mostResults bounds pairs × groups. All are held, for the ranks and q-values.
const mostResults = 5_000_000

// measure fills in every group's pairs.
func (r *Report) measure(ctx context.Context, log *terminal.Log) error {
	if err := r.addLinks(); err != nil {
		return err
	}
	var requests []source.Request
	for _, l := range r.Links {
		requests = append(requests, source.Request{X: l.X.Variable, Y: l.Y.Variable})
	}
	// Overlap is judged on the whole sample, which the groups of a subgroup do not add up to.
	if r.Where != "" {
		for _, l := range r.Links {
			requests = append(requests, source.Request{X: l.X.Variable, Y: l.Y.Variable, Whole: true})
		}
	}
	// Each table leaves a little garbage, and on a small heap the collector would run
	// all the time. This block is never touched, and only makes it wait longer.
	defer runtime.KeepAlive(make([]byte, 32<<20))
	var done atomic.Int64
	return r.Count(ctx, requests, func(i int, tables []*counts.Table) (err error) {
		if requests[i].Whole || r.Where == "" {
			l := &r.Links[i%len(r.Links)]
			l.Overlaps, err = finding.IsOverlap(tables, l.isOneQuestion())
		}
		if !requests[i].Whole && err == nil {
			if n := done.Add(1); n%16 == 1 {
				log.Progress(fmt.Sprintf("Measuring: %s of %s", terminal.Thousands(n), terminal.Count(len(r.Links), "pair")))
			}
			err = r.measureLink(ctx, i, tables)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", requests[i], err)
		}
		return nil
	})
}

// addLinks lists the pairs in file order, and makes room for them in each group.
func (r *Report) addLinks() error {
	each, groups := len(r.Columns), len(r.Sample.Groups)
	if r.Target == nil {
		each = each * (each - 1) / 2
	}
	if each*groups > mostResults {
		return fmt.Errorf("%s in %s is more than the %s that a report can hold; narrow it with --columns or --target, or use fewer groups",
			terminal.Count(each, "pair"), terminal.Count(groups, "group"), terminal.Count(mostResults, "result"))
	}
	for i, q := range r.Columns {
		if r.Target != nil {
			r.Links = append(r.Links, Link{X: r.Target, Y: q})
			continue
		}
		for _, later := range r.Columns[i+1:] {
			r.Links = append(r.Links, Link{X: q, Y: later})
		}
	}
	for _, g := range r.Sample.Groups {
		r.Groups = append(r.Groups, &Group{Group: g, Pairs: make([]Pair, each)})
	}
	return nil
}

func (r *Report) measureLink(ctx context.Context, i int, tables []*counts.Table) (err error) {
	for g, t := range tables {
		p := &r.Groups[g].Pairs[i]
		p.Link = &r.Links[i]
		if p.Measures, err = crosstab.Measure(ctx, t); err != nil {
			return err
		}
		if p.Core, err = measureCore(ctx, t, p.Measures); err != nil {
			return err
		}
	}
	if r.By == nil {
		return nil
	}
	return r.pool(ctx, i, tables)
}
