package stats

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// byRows is the sampling of independently drawn rows. The totals of different
// cells do not covary, so its one vector holds their variances.
type byRows struct{ variances []float64 }

// rowSampling is multinomial for plain counts. With weights each row is a
// cluster of its own, as in R's svydesign(ids=~1).
func (t *Table) rowSampling() byRows {
	variances := make([]float64, len(t.cells))
	for k := range t.cells {
		square := float64(t.cells[k].Count)
		if t.survey {
			square = t.square(&t.cells[k]) * (t.observations / max(t.observations-1, 1))
		}
		variances[k] = square / t.total.hi / t.total.hi
	}
	return byRows{variances}
}

func (s byRows) vectors() [][]float64                   { return [][]float64{s.variances} }
func (byRows) withVectors(vectors [][]float64) sampling { return byRows{vectors[0]} }

func (s byRows) variance(f figure, _ []float64) (v float64, partial bool) {
	for k, g := range f.slope {
		v += g * s.variances[k] * g
	}
	return v, false
}

// traces uses V = Σ sₖ xₖxₖᵀ, where sₖ is a cell's variance and xₖ = (eₖ − p)/√p.
// PV has the traces of the matrix √(sₖsₗ) xₖᵀPxₗ, which is summed a column at a time.
func (s byRows) traces(ctx context.Context, shares []float64, project projection) (trace, ofSquare float64, partial bool, err error) {
	roots, x := rootsOf(shares), make([]float64, len(shares))
	for l, variance := range s.variances {
		if err := ctx.Err(); err != nil {
			return 0, 0, false, err
		}
		floats.ScaleTo(x, -1, roots)
		x[l] += 1 / roots[l]
		trace += variance * project(x)
		mean := floats.Dot(roots, x)
		for k, other := range s.variances {
			entry := x[k]/roots[k] - mean
			ofSquare += (entry * other) * (entry * variance)
		}
	}
	return trace, ofSquare, false, nil
}

// byClusters is the sampling of a table whose totals have the covariance
// Σ ddᵀ over its deviations d. It reaches a figure by the delta method.
type byClusters struct{ deviations [][]float64 }

func (s byClusters) vectors() [][]float64                   { return s.deviations }
func (byClusters) withVectors(vectors [][]float64) sampling { return byClusters{vectors} }

func (s byClusters) variance(f figure, _ []float64) (v float64, partial bool) {
	for _, d := range s.deviations {
		change := floats.Dot(f.slope, d)
		v += change * change
	}
	return v, false
}

func (s byClusters) traces(ctx context.Context, shares []float64, project projection) (trace, ofSquare float64, partial bool, err error) {
	changes := make([][]float64, len(s.deviations))
	for r, d := range s.deviations {
		changes[r] = floats.AddScaledTo(make([]float64, len(d)), d, -floats.Sum(d), shares)
	}
	trace, ofSquare, err = tracesOfChanges(ctx, changes, shares, project)
	return trace, ofSquare, false, err
}

// byReplicates is the sampling of a table that was counted again under each
// replicate's weights. It computes a figure anew from each.
type byReplicates struct {
	totals [][]float64
	scales []float64
}

func (s byReplicates) vectors() [][]float64 { return s.totals }
func (s byReplicates) withVectors(vectors [][]float64) sampling {
	return byReplicates{vectors, s.scales}
}

func (s byReplicates) variance(f figure, shares []float64) (v float64, partial bool) {
	estimate := f.value(shares)
	for r, totals := range s.totals {
		change := defined(f.value(totals) - estimate)
		if math.IsNaN(change) {
			partial = true
			continue
		}
		v += s.scales[r] * change * change
	}
	return v, partial
}

func (s byReplicates) traces(ctx context.Context, shares []float64, project projection) (trace, ofSquare float64, partial bool, err error) {
	var changes [][]float64
	for r, totals := range s.totals {
		base := floats.Sum(totals)
		if base == 0 {
			partial = true
			continue
		}
		change := make([]float64, len(shares))
		for k, p := range shares {
			change[k] = math.Sqrt(s.scales[r]) * (totals[k]/base - p)
		}
		changes = append(changes, change)
	}
	trace, ofSquare, err = tracesOfChanges(ctx, changes, shares, project)
	return trace, ofSquare, partial, err
}

// tracesOfChanges is [sampling.traces] for shares whose covariance is Σ ccᵀ over
// the changes c, which it overwrites. PV has the traces of the matrix of the
// projected changes' dot products.
func tracesOfChanges(ctx context.Context, changes [][]float64, shares []float64, project projection) (trace, ofSquare float64, err error) {
	roots, projected := rootsOf(shares), make([]float64, len(shares))
	for r, x := range changes {
		if err := ctx.Err(); err != nil {
			return 0, 0, err
		}
		floats.Div(x, roots)
		copy(projected, x)
		length := project(projected)
		trace += length
		ofSquare += length * length
		for _, earlier := range changes[:r] {
			product := floats.Dot(projected, earlier)
			ofSquare += 2 * product * product
		}
	}
	return trace, ofSquare, nil
}

func rootsOf(shares []float64) []float64 {
	roots := make([]float64, len(shares))
	for k, p := range shares {
		roots[k] = math.Sqrt(p)
	}
	return roots
}
