package report

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/stats"
)

// mostResults bounds pairs × groups. All are held, for the ranks and q-values.
const mostResults = 5_000_000

// measure fills in every group's pairs, in file order.
func (r *Report) measure(ctx context.Context, log *terminal.Log) error {
	each, groups := len(r.Columns), len(r.Sample.Groups)
	if r.Target == nil {
		each = each * (each - 1) / 2
	}
	if each*groups > mostResults {
		return fmt.Errorf("%s in %s is more than the %s that a report can hold; narrow it with --columns or --target, or use fewer groups",
			terminal.Count(each, "pair"), terminal.Count(groups, "group"), terminal.Count(mostResults, "result"))
	}
	for _, g := range r.Sample.Groups {
		r.Groups = append(r.Groups, &Group{Group: g, Pairs: make([]Pair, each)})
	}
	var done atomic.Int64
	requests := r.requests()
	return r.Count(ctx, requests, func(i int, tables []*counts.Table) (err error) {
		if n := done.Add(1); n%16 == 1 {
			log.Progress(fmt.Sprintf("Measuring: %s of %s", terminal.Thousands(n), terminal.Count(each, "pair")))
		}
		for g, t := range tables {
			p := &r.Groups[g].Pairs[i]
			p.X, p.Y = requests[i].X, requests[i].Y
			if p.Measures, err = crosstab.Measure(ctx, t); err != nil {
				return fmt.Errorf("%s: %w", requests[i], err)
			}
		}
		return nil
	})
}

// requests lists the pairs in file order.
func (r *Report) requests() (pairs []source.Request) {
	for i, c := range r.Columns {
		if r.Target != nil {
			pairs = append(pairs, source.Request{X: r.Target, Y: c})
			continue
		}
		for _, later := range r.Columns[i+1:] {
			pairs = append(pairs, source.Request{X: c, Y: later})
		}
	}
	return pairs
}

// Axes returns the columns of a pair's table. A target goes across, so that row
// percentages say how it varies with the other answer.
func (r *Report) Axes(p *Pair) (down, across *source.Variable) {
	if r.Target != nil {
		return p.Y, p.X
	}
	return p.X, p.Y
}

// Tabulate gives the first n pairs of each group their tables.
func (r *Report) Tabulate(ctx context.Context, n int) error {
	type place struct {
		group int
		pair  *Pair
	}
	var requests []source.Request
	places := map[source.Request][]place{}
	for g, group := range r.Groups {
		for i := range min(n, len(group.Pairs)) {
			var request source.Request
			if request.X, request.Y = r.Axes(&group.Pairs[i]); places[request] == nil {
				requests = append(requests, request)
			}
			places[request] = append(places[request], place{g, &group.Pairs[i]})
		}
	}
	return r.Count(ctx, requests, func(i int, tables []*counts.Table) error {
		for _, p := range places[requests[i]] {
			p.pair.Table = tables[p.group]
		}
		return nil
	})
}

// rank gives each pair its q-value among those of all groups, and its place
// within its own.
func (r *Report) rank() {
	var p []float64
	for _, g := range r.Groups {
		for i := range g.Pairs {
			p = append(p, g.Pairs[i].Test.PValue)
		}
	}
	q := stats.BenjaminiHochberg(p)
	for _, g := range r.Groups {
		for i := range g.Pairs {
			g.Pairs[i].Q, q = q[0], q[1:]
		}
		slices.SortStableFunc(g.Pairs, func(a, b Pair) int {
			return cmp.Or(compareDefined(-a.V, -b.V), compareDefined(a.Test.PValue, b.Test.PValue))
		})
	}
}

// compareDefined puts NaN last, where cmp.Compare puts it first.
func compareDefined(a, b float64) int {
	if math.IsNaN(a) || math.IsNaN(b) {
		return cmp.Compare(b, a)
	}
	return cmp.Compare(a, b)
}
