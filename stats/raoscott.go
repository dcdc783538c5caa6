package stats

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// raoScott returns the second-order corrected test of Rao and Scott (1984) for
// independently sampled rows, as R's survey::svychisq does. With N rows, the
// covariance V of the shares, a basis C of the interaction contrasts and
// D = diag(1/p), 0 for an empty cell:
//
//	Δ = N (CᵀDC)⁻¹ CᵀDVDC
//	F = N φ² / tr Δ,  df = (tr Δ)² / tr Δ²,  df2 = df (N−1).
func (t *Table) raoScott(ctx context.Context) (Test, error) {
	const undefined = "empty cells leave the Rao–Scott correction undefined, so this is Pearson's test with Kish's effective n; merge rare levels"
	phiSquared := t.phiSquared()
	kish := func(warning string) (Test, error) { return chiSquareResult(t.n*phiSquared, t.df(), warning), nil }
	if float64(t.liveRows)*float64(t.liveCols) > maxRaoScottCells {
		return kish("the table has too many cells for the Rao–Scott correction, so this is Pearson's test with Kish's effective n; merge levels to 2,500 cells or fewer")
	}
	basis, ok := newContrasts(t)
	if !ok {
		return kish(undefined)
	}
	trace, df, err := t.designEffects(ctx, basis)
	switch {
	case err != nil:
		return Test{}, err
	case trace == 0:
		return kish(undefined)
	}
	f, df2 := t.observations*phiSquared/trace, df*(t.observations-1)
	return Test{f, df, df2, fTail(f, df, df2), RaoScott, t.sparseWarning(t.leastExpected(), adviceMerge)}, nil
}

// designEffects returns tr Δ and (tr Δ)²/tr Δ².
//
// With sₖ = Σw²/(Σw)² for cell k, V = N/(N−1) Σ sₖ (eₖ − p)(eₖ − p)ᵀ. So Δ has
// the traces of the matrix N²/(N−1) √(sₖsₗ) xₖᵀPxₗ, where xₖ = √D (eₖ − p) and P
// is [contrasts.project]. That matrix is built and summed a column at a time.
func (t *Table) designEffects(ctx context.Context, basis *contrasts) (trace, df float64, err error) {
	size := len(basis.cells)
	roots, s, x := make([]float64, size), make([]float64, size), make([]float64, size)
	unit := 0.0 // the order of the trace; dividing by it keeps the squares from underflowing
	for k, c := range basis.cells {
		p := t.mass(&c).hi / t.total.hi
		roots[k], s[k] = math.Sqrt(p), t.square(&c)/t.total.hi/t.total.hi
		if k >= basis.nodes {
			unit += s[k] / p
		}
	}
	traceOfSquare := 0.0
	for l := range size {
		if err := ctx.Err(); err != nil {
			return 0, 0, err
		}
		if s[l] == 0 {
			continue
		}
		floats.ScaleTo(x, -1, roots)
		x[l] += 1 / roots[l]
		basis.project(x)
		trace += s[l] / unit * floats.Dot(x, x)
		mean := floats.Dot(roots, x)
		for k := range size {
			if s[k] > 0 {
				entry := x[k]/roots[k] - mean
				traceOfSquare += (entry * s[k] / unit) * (entry * s[l] / unit)
			}
		}
	}
	// A 2×2 table with two equal cells on a diagonal leaves only rounding error.
	if !(trace > 1e-24) {
		return 0, 0, nil
	}
	n := t.observations
	return n * n / (n - 1) * unit * trace, clamp(trace*trace/traceOfSquare, 1, t.df()), nil
}
