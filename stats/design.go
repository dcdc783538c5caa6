package stats

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// A ClusterVariance is the sampling variance of the cell totals of a stratified
// or clustered sample.
type ClusterVariance struct {
	// DF is the design's degrees of freedom, usually clusters less strata.
	DF float64

	// Deviations are vectors d, with an entry for each cell, such that Σ ddᵀ is
	// the covariance of the cells' weights. Each cluster's totals less the mean
	// of its stratum, times √(nₕ/(nₕ−1)), will do, and so will a Cholesky factor.
	Deviations [][]float64

	// RowClusters and ColClusters say in how many clusters each level occurs,
	// for the warning that a test rests on too few. Either may be nil.
	RowClusters, ColClusters []int64
}

// A ReplicateVariance is the sampling variance of a table with replicate
// weights. That of a figure θ is Σ Scales[r] (θᵣ − θ)², as with mse=TRUE in R's
// survey package.
type ReplicateVariance struct {
	// DF is the design's degrees of freedom, usually one less than the replicates.
	DF float64

	// Totals holds each replicate's weight in each cell. It may be 0 or negative.
	Totals [][]float64
	Scales []float64
}

// A design is what a table knows of its sample besides the weights.
type design struct {
	sampling
	df                       float64
	rowClusters, colClusters []int64
	warning                  string // about every variance
	sizeWarning              string // about the effective n
}

// NewClusterTable is like [NewSurveyTable] for a sample with strata or clusters.
// The cells must come row by row, with no empty one, and number at most 2,500.
func NewClusterTable(rows, cols int, cells []Cell, v ClusterVariance) (*Table, error) {
	if v.RowClusters != nil && len(v.RowClusters) != rows || v.ColClusters != nil && len(v.ColClusters) != cols {
		return nil, fault.Data.Errorf("a %d×%d table needs one count of clusters for each level, got %d and %d",
			rows, cols, len(v.RowClusters), len(v.ColClusters))
	}
	return newDesignTable(rows, cols, cells, design{
		sampling: byClusters{v.Deviations}, df: v.DF, rowClusters: v.RowClusters, colClusters: v.ColClusters,
	})
}

// NewReplicateTable is like [NewClusterTable] for a sample with replicate weights.
func NewReplicateTable(rows, cols int, cells []Cell, v ReplicateVariance) (*Table, error) {
	if len(v.Scales) != len(v.Totals) {
		return nil, fault.Data.Errorf("each of the %d replicates needs a scale, got %d", len(v.Totals), len(v.Scales))
	}
	for _, scale := range v.Scales {
		if !(scale >= 0) || math.IsInf(scale, 0) {
			return nil, fault.Data.Errorf("a replicate's scale must be finite and not negative, got %v", scale)
		}
	}
	t, err := newDesignTable(rows, cols, cells, design{sampling: byReplicates{v.Totals, v.Scales}, df: v.DF})
	if err == nil && t.replicatesLookRelative() {
		t.design.warning = warnRelativeReplicates
	}
	return t, err
}

func newDesignTable(rows, cols int, cells []Cell, d design) (*Table, error) {
	if err := d.check(cells); err != nil {
		return nil, err
	}
	t, err := NewSurveyTable(rows, cols, cells)
	if err != nil {
		return nil, err
	}
	vectors := make([][]float64, len(d.vectors()))
	for r, vector := range d.vectors() {
		vectors[r] = floats.ScaleTo(make([]float64, len(vector)), t.scale/t.total.hi, vector)
	}
	d.sampling = d.withVectors(vectors)
	t.design = &d

	contrasts := t.independenceContrasts
	if t.constant() {
		contrasts = t.shareContrasts
	}
	// The only error is the context's.
	e, _ := t.meanEffect(context.Background(), contrasts)
	if d.sizeWarning = e.warning; e.defined() {
		t.n = clamp(t.observations/e.mean, 1, t.observations)
	}
	return t, nil
}

func (d design) check(cells []Cell) error {
	switch {
	case max(len(cells), len(d.vectors())) > maxDesignCells:
		return fault.Limit.Errorf("a table with a design may have %d non-empty cells and as many replicates, got %d and %d; merge levels",
			maxDesignCells, len(cells), len(d.vectors()))
	case !slices.IsSortedFunc(cells, byPosition) || slices.ContainsFunc(cells, func(c Cell) bool { return c.Count == 0 }):
		return fault.Data.Errorf("the cells of a table with a design must come row by row, without the empty ones")
	case !(d.df >= 0) || math.IsInf(d.df, 0):
		return fault.Data.Errorf("the design's degrees of freedom must be finite and not negative, got %v", d.df)
	}
	for _, vector := range d.vectors() {
		if len(vector) != len(cells) || math.IsNaN(defined(floats.Sum(vector))) {
			return fault.Data.Errorf("each deviation or replicate needs a finite number for each of the %d non-empty cells", len(cells))
		}
	}
	return nil
}

// replicatesLookRelative reports whether the replicates seem to be factors, which the user should
// have multiplied by the weight. Full replicate weights average near the table's own total, unless
// the rows are very few.
func (t *Table) replicatesLookRelative() bool {
	const enoughRows, tolerance = 30, 2
	mean := 0.0
	for _, totals := range t.design.vectors() {
		mean += floats.Sum(totals) / float64(len(t.design.vectors()))
	}
	return t.observations >= enoughRows && (mean > tolerance || mean < 1./tolerance)
}

// rareWarning warns of a small share that rests on few rows, in a sample with uneven weights or a
// design. A sample that misses the few heavy rows or clusters of a rare answer understates both the
// share and its variance.
func (t *Table) rareWarning(share, rows float64) string {
	const rareShare, fewRows, evenWeights = 0.08, 60, 0.9
	uneven := t.design != nil || t.survey && t.kish < evenWeights*t.observations
	return warnIf(uneven && rows > 0 && rows < fewRows && share < rareShare, warnRareAnswer)
}

// rareOutcomeWarning is [Table.rareWarning] for either outcome of a binary table.
func (t *Table) rareOutcomeWarning() (warning string) {
	for i := range t.cells {
		warning = cmp.Or(warning, t.rareWarning(t.mass(&t.cells[i]).hi/t.total.hi, float64(t.cells[i].Count)))
	}
	return warning
}

// designWarning says what is weak in the variance of the whole table.
func (t *Table) designWarning() string {
	if !t.survey {
		return ""
	}
	return t.designWarningFor(slices.Concat(t.clustersOfLevels())...)
}

// designWarningFor is [Table.designWarning] for a figure that involves only some levels. It takes
// the number of clusters that each of them lies in.
func (t *Table) designWarningFor(clusters ...int64) string {
	if t.DesignDF() == 0 {
		return "" // there is no variance to be weak
	}
	thin := slices.ContainsFunc(clusters, func(n int64) bool { return 0 < n && n < minClusters })
	warning := cmp.Or(warnIf(t.DesignDF() < minClusters, warnFewDesignDF), warnIf(thin, warnFewClusters))
	if t.design != nil {
		return joinWarnings(t.design.warning, warning)
	}
	return warning
}
