package warehouse

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/counts"
)

var (
	errChanged = errors.New("the warehouse gave different rows from one query to the next, so the counts would not fit together; " +
		"if rows are being added, select those before a fixed time with --where or a view")
	errForeign = errors.New("the warehouse sent cells that were not asked for")
)

// A counter is a table that has been read.
type counter struct {
	*table
	sample   *source.Sample
	finisher source.Finisher
	weighted int // rows with a weight, selected or not

	codings map[*source.Variable]*coding
	by      *coding // nil without the column
	groupOf []int   // by code; -1 if no selected row has it
}

// Count finishes tables on all processors while the next ones arrive.
func (c *counter) Count(ctx context.Context, requests []source.Request, visit func(int, []*counts.Table) error) error {
	queries, askers, err := c.plan(requests)
	if err != nil {
		return err
	}
	defer c.Log.Done()
	workers, ctx := errgroup.WithContext(ctx)
	workers.SetLimit(1 + runtime.GOMAXPROCS(0))
	deliver := func(t *tally) {
		workers.Go(func() (err error) {
			defer source.Recover(&err)
			for _, i := range askers[t.wish] {
				tables, err := t.finish(requests[i].Y == nil)
				if err != nil {
					return c.finisher.Explain(requests[i], err)
				}
				if err := visit(i, tables); err != nil {
					return err
				}
			}
			return nil
		})
	}
	workers.Go(func() (err error) {
		defer source.Recover(&err)
		for i, q := range queries {
			if err := q.run(ctx, fmt.Sprintf("Counting, scan %d of %d", i+1, len(queries)), deliver); err != nil {
				return err
			}
		}
		return nil
	})
	return workers.Wait()
}

// A wish is what one or more requests need from the server.
type wish struct {
	pair
	isWhole bool
}

// plan also returns the indexes of the requests behind each wish.
func (c *counter) plan(requests []source.Request) (queries []query, askers map[wish][]int, err error) {
	s := c.sample
	askers, pairs, radix := map[wish][]int{}, map[bool][]pair{}, 0
	for i, r := range requests {
		x, xErr := c.codingOf(r.X)
		y, yErr := c.codingOf(cmp.Or(r.Y, r.X))
		if err := cmp.Or(xErr, yErr); err != nil {
			return nil, nil, err
		}
		w := wish{pair{x, y}, r.Whole && (s.Where != "" || s.By != nil)}
		if askers[w] == nil {
			pairs[w.isWhole] = append(pairs[w.isWhole], w.pair)
		}
		askers[w], radix = append(askers[w], i), max(radix, x.unknown()+1, y.unknown()+1)
	}
	for _, isWhole := range []bool{false, true} {
		size := shape{rows: c.weighted, layers: max(s.Clusters, s.Strata, 1), radix: radix, fewRows: c.FewRows()}
		size.spread = max(1, c.MostSpread()/(1+len(s.Design.Replicates)/8)) // each copy of a row carries its replicates
		if !isWhole {
			size.rows, size.layers = s.Selected-s.Weightless, size.layers*len(s.Groups)
		}
		for _, scan := range size.pack(size.cover(pairs[isWhole])) {
			queries = append(queries, query{c, scan, radix, isWhole})
		}
	}
	return queries, askers, nil
}

// run delivers each table of the scan as soon as it is complete.
func (q query) run(ctx context.Context, task string, deliver func(*tally)) error {
	awaited, number := q.tables(), 0
	var t *tally
	flush := func() error {
		if t == nil {
			return nil
		}
		if !t.hasEveryRow() {
			return errChanged
		}
		deliver(t)
		return nil
	}
	err := q.ask(ctx, task, q.sql(), func(r *row) error {
		cell := r.int()
		if n := cell / q.place(2); t == nil || n != number {
			p, ok := awaited[n]
			if !ok {
				return errForeign
			}
			if err := flush(); err != nil {
				return err
			}
			delete(awaited, n)
			t, number = q.newTally(wish{p, q.isWhole}), n
		}
		return t.add(cell/q.radix%q.radix, cell%q.radix, r)
	})
	switch {
	case err != nil:
		return err
	case len(awaited) > 0:
		return errChanged
	}
	return flush()
}
