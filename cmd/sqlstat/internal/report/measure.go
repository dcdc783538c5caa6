package report

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/crosstab"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/stats"
)

// mostResults bounds pairs × groups. All are held, for the ranks and q-values.
const mostResults = 5_000_000

// measure fills in every group's pairs, in file order, on all processors.
func (r *Report) measure(ctx context.Context, log *terminal.Log) error {
	each := len(r.Columns)
	if r.Target == nil {
		each = each * (each - 1) / 2
	}
	total := each * len(r.Groups)
	if total > mostResults {
		return fmt.Errorf("%s in %s is more than the %s that a report can hold; narrow it with --columns or --target, or use fewer groups",
			terminal.Count(each, "pair"), terminal.Count(len(r.Groups), "group"), terminal.Count(mostResults, "result"))
	}
	for _, g := range r.Groups {
		g.Pairs = r.appendPairs(make([]Pair, 0, each))
	}
	var taken atomic.Int64
	workers, ctx := errgroup.WithContext(ctx)
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() (err error) {
			defer func() {
				// The command's own guard does not reach this goroutine.
				if p := recover(); p != nil {
					err = fmt.Errorf("internal error: %v", p)
				}
			}()
			for i := int(taken.Add(1) - 1); i < total && err == nil; i = int(taken.Add(1) - 1) {
				if i%16 == 0 {
					log.Progress(fmt.Sprintf("Measuring: %s of %s", terminal.Thousands(i), terminal.Count(total, "pair")))
				}
				g := r.Groups[i/each]
				err = cmp.Or(ctx.Err(), r.measurePair(ctx, g, &g.Pairs[i%each]))
			}
			return err
		})
	}
	return workers.Wait()
}

func (r *Report) appendPairs(pairs []Pair) []Pair {
	for i, c := range r.Columns {
		if r.Target != nil {
			pairs = append(pairs, Pair{X: r.Target, Y: c})
			continue
		}
		for _, later := range r.Columns[i+1:] {
			pairs = append(pairs, Pair{X: c, Y: later})
		}
	}
	return pairs
}

func (r *Report) measurePair(ctx context.Context, g *Group, p *Pair) error {
	t, err := r.Table(g, p.X, p.Y)
	if err == nil {
		p.Measures, err = crosstab.Measure(ctx, t)
	}
	if err != nil {
		return fmt.Errorf("%s and %s: %w", p.X.Name, p.Y.Name, err)
	}
	return nil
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
