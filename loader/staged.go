package loader

import (
	"context"
	"iter"

	"github.com/sqlstat/sqlstat/internal/staged"
	"github.com/sqlstat/sqlstat/loader/internal/infer"
	"github.com/sqlstat/sqlstat/loader/internal/spool"
)

// offer gives the rows to an engine that takes them itself, and empties the spool.
func offer(engine Engine, plan *infer.Plan, rows *spool.Spool) {
	if taker, ok := engine.(staged.Taker); ok {
		taker.Take(&stagedRows{*rows, plan})
		*rows = spool.Spool{}
	}
}

type stagedRows struct {
	spool.Spool
	plan *infer.Plan
}

func (r *stagedRows) Batches(ctx context.Context) iter.Seq2[[]staged.Vector, error] {
	return func(yield func([]staged.Vector, error) bool) {
		for batch, err := range r.Spool.Batches(ctx) {
			var vectors []staged.Vector
			for _, v := range r.plan.Convert(batch).Vectors {
				vectors = append(vectors, staged.Vector(v))
			}
			if !yield(vectors, err) {
				return
			}
		}
	}
}
