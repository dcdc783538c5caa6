package stats

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// A test on several degrees of freedom has several design effects: the
// eigenvalues of Rao and Scott's (1984) matrix Δ, which is the covariance of the
// test's contrasts over the one they would have in a simple random sample.
//
// Divide each change of the shares by the root of its share. On that scale a
// simple random sample of n rows varies alike in all directions, by 1/n, so Δ has
// the traces of nPV, where P projects on the contrasts and V is the covariance.
// A test supplies P, the table's sampling supplies V, and the rest is here.

// A projection replaces x, a vector over the non-empty cells, with its
// orthogonal projection on a test's contrasts, and returns its squared length.
type projection func(x []float64) float64

// A contrastSpace returns a test's projection and its rank, or else a warning
// that says why there is none.
type contrastSpace func(shares []float64) (p projection, rank float64, warning string)

// An effect summarizes a test's design effects, the eigenvalues of Δ.
type effect struct {
	mean     float64 // 0 if it is undefined
	evenness float64 // 1 if all are equal, and less the more they differ
	warning  string
}

func (e effect) defined() bool { return e.mean > 0 }

// meanEffect returns the design effects of some contrasts. If they are undefined, the result holds
// only a warning. The only error is that of ctx.
func (t *Table) meanEffect(ctx context.Context, contrasts contrastSpace) (effect, error) {
	if len(t.cells) > maxDesignCells {
		return effect{warning: warnTooManyCells}, nil
	}
	s := t.sample()
	project, rank, warning := contrasts(s.shares)
	if warning != "" {
		return effect{warning: warning}, nil
	}
	trace, ofSquare, partial, err := s.traces(ctx, s.shares, project)
	mean := t.observations * trace / rank
	if rank == 0 || !(mean > negligibleEffect) || t.DesignDF() == 0 || math.IsInf(ofSquare, 0) {
		return effect{warning: warnKish}, err
	}
	return effect{mean, clamp(trace*trace/ofSquare, 1, rank) / rank, warnIf(partial, warnReplicateLeftOut)}, err
}

// A quadraticTest is a test whose statistic is χ² in a simple random sample.
type quadraticTest struct {
	statistic func(n float64) float64 // for a sample of that size with the table's shares
	df        float64
	contrasts contrastSpace
	warning   string
}

// run refers the statistic to χ² on plain counts. On a survey table it gives
// the second-order corrected test, as R's survey::svychisq does:
//
//	F = statistic / tr Δ,  df = (tr Δ)² / tr Δ²,  df2 = df × the design's.
//
// Contrasts that the data cannot measure, such as an empty level's in a test of
// fit, are taken to have the design effects of the others.
func (q quadraticTest) run(ctx context.Context, t *Table) (Test, error) {
	switch {
	case !t.survey:
		return chiSquareResult(q.statistic(t.n), q.df, q.warning), nil
	case t.DesignDF() == 0:
		return undefinedTest(RaoScott, warnNoDesignDF), nil
	}
	e, err := t.meanEffect(ctx, q.contrasts)
	if err != nil {
		return Test{}, err
	}
	warning := joinWarnings(e.warning, t.designWarning(), q.warning)
	if !e.defined() {
		return chiSquareResult(q.statistic(t.kish), q.df, warning), nil
	}
	f, df := q.statistic(t.observations)/(e.mean*q.df), e.evenness*q.df
	return Test{defined(f), df, df * t.DesignDF(), fTail(f, df, df*t.DesignDF()), RaoScott, warning}, nil
}

// perObservation returns the statistic n·amount as a function of the sample size n.
func perObservation(amount float64) func(n float64) float64 {
	return func(n float64) float64 { return n * amount }
}

// shareContrasts is the space of all the ways in which the shares can change.
func (*Table) shareContrasts(shares []float64) (projection, float64, string) {
	return func(x []float64) float64 { return floats.Dot(x, x) }, float64(len(shares) - 1), ""
}

// spanOf returns the space that some contrasts span. Each contrast is a signed sum of shares, and
// sign gives its coefficient for a cell: +1, −1 or 0.
func (t *Table) spanOf(contrasts int, sign func(contrast int, c *Cell) float64) contrastSpace {
	return func(shares []float64) (projection, float64, string) {
		// The shares sum to 1, so they never change along their own roots.
		roots := rootsOf(shares)
		basis := [][]float64{roots}
		for i := range contrasts {
			x := make([]float64, len(shares))
			for k := range x {
				x[k] = roots[k] * sign(i, &t.cells[k])
			}
			basis = extendBasis(basis, x)
		}
		basis = basis[1:]
		parts := make([]float64, len(basis))
		return func(x []float64) float64 {
			for i, b := range basis {
				parts[i] = floats.Dot(b, x)
			}
			clear(x)
			for i, b := range basis {
				floats.AddScaled(x, parts[i], b)
			}
			return floats.Dot(parts, parts)
		}, float64(len(basis)), ""
	}
}

// extendBasis adds to an orthonormal basis the part of x that lies outside it,
// unless that is only rounding error. This is Gram–Schmidt, run twice for accuracy.
func extendBasis(basis [][]float64, x []float64) [][]float64 {
	before := floats.Norm(x, 2)
	for range 2 {
		for _, b := range basis {
			floats.AddScaled(x, -floats.Dot(b, x), b)
		}
	}
	if after := floats.Norm(x, 2); after > 1e-12*before {
		floats.Scale(1/after, x)
		return append(basis, x)
	}
	return basis
}
