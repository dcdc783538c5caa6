package local

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// A counter holds the rows of a sample.
type counter struct {
	rows   int
	runs   []run
	groups [][]run
	keys   []category.Level // of the runs' units

	mu      sync.Mutex // for columns, which gains the derived ones
	columns map[*source.Variable]*column

	survey     bool
	weights    []float64 // nil if all are 1
	replicates []float64 // row after row
	width      int       // replicates per row

	finisher source.Finisher
}

// Count shares the requests among all processors.
func (c *counter) Count(ctx context.Context, requests []source.Request, visit func(int, []*counts.Table) error) error {
	var taken atomic.Int64
	workers, ctx := errgroup.WithContext(ctx)
	for range min(runtime.GOMAXPROCS(0), len(requests)) {
		workers.Go(func() (err error) {
			defer source.Recover(&err)
			for i := int(taken.Add(1) - 1); i < len(requests); i = int(taken.Add(1) - 1) {
				tables, err := c.tables(ctx, requests[i])
				if err != nil {
					return err
				}
				if err := visit(i, tables); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return workers.Wait()
}

func (c *counter) tables(ctx context.Context, r source.Request) ([]*counts.Table, error) {
	x, y, err := c.columnsOf(r)
	if err != nil {
		return nil, err
	}
	groups := c.groups
	if r.Whole {
		groups = [][]run{c.runs}
	}
	tables := make([]*counts.Table, len(groups))
	for g, runs := range groups {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if tables[g], err = c.table(x, y, runs); err != nil {
			return nil, c.finisher.Explain(r, err)
		}
	}
	return tables, nil
}

func (c *counter) columnsOf(r source.Request) (x, y *column, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	var yErr error
	if x, err = c.columnOf(r.X); r.Y != nil {
		y, yErr = c.columnOf(r.Y)
	}
	return x, y, cmp.Or(err, yErr)
}

// columnOf computes a derived column when it is first asked for.
func (c *counter) columnOf(v *source.Variable) (found *column, err error) {
	switch found = c.columns[v]; {
	case v.Over > 0, found == nil && v.Cases == nil:
		return nil, v.Uncountable()
	case found == nil:
		found, err = c.derive(v)
		c.columns[v] = found
	}
	return found, err
}
