package stats

import (
	"context"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// permutationP returns the share of random tables with t's margins whose χ² is
// at least t's. It fills each table cell by cell with hypergeometric draws
// (Patefield 1981), so the cost does not depend on n.
func (t *Table) permutationP(ctx context.Context, o TestOptions) (float64, error) {
	if err := checkDense(t.liveRows, t.liveCols); err != nil {
		return 0, err
	}
	if cells := t.liveRows * t.liveCols; o.Reps > maxPermutationWork/cells {
		return 0, fault.Limit.Errorf("reps × cells must be at most %d, got %d × %d; use reps=%d or method=asymptotic",
			maxPermutationWork, o.Reps, cells, maxPermutationWork/cells)
	}
	rows, cols := nonZero(t.rows), nonZero(t.cols)
	threshold := t.phiSquared() * t.n * t.n * (1 - tieTolerance)
	src := newSource(o.Seed)
	unplaced := make([]float64, len(cols)) // what each column has left for the remaining rows
	extreme, draws := 0, 0
	for range o.Reps {
		copy(unplaced, cols)
		sum, remaining := 0.0, t.n
		for _, row := range rows {
			pool, needed := remaining, row
			for j, col := range cols {
				if draws%pollEvery == 0 && ctx.Err() != nil {
					return 0, ctx.Err()
				}
				draws++
				count := draw(hypergeometric{pool, needed, unplaced[j]}, src)
				pool -= unplaced[j]
				needed -= count
				unplaced[j] -= count
				excess := cross(widen(count), t.total, widen(row), widen(col))
				sum += excess * excess / (row * col)
			}
			remaining -= row
		}
		if sum >= threshold {
			extreme++
		}
	}
	return monteCarloP(extreme, o.Reps), nil
}
