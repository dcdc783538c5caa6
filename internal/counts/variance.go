package counts

import (
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/stored"
	"github.com/sqlstat/sqlstat/stats"
)

// A variance is what a table knows of its sample besides the weights. Only format 2 stores one.
// Each of its vectors has a number for each non-empty cell.
type variance struct {
	kind stored.Kind
	df   float64

	// Of a design table: see [stats.ClusterVariance].
	deviations           [][]float64
	xClusters, yClusters []int64

	// Of a replicate table: see [stats.ReplicateVariance].
	replicates [][]float64
	scales     []float64
}

// SetClusters gives a sorted survey table the variance of a stratified or clustered sample.
func SetClusters(t *Table, v stats.ClusterVariance) {
	t.variance = &variance{kind: stored.DesignTable, df: v.DF, deviations: v.Deviations, xClusters: v.RowClusters, yClusters: v.ColClusters}
	if t.OneColumn {
		t.variance.yClusters = nil // all the clusters, which df already tells
	}
}

// SetReplicates gives a sorted survey table the variance of a sample with replicate weights.
func SetReplicates(t *Table, v stats.ReplicateVariance) {
	t.variance = &variance{kind: stored.ReplicateTable, df: v.DF, replicates: v.Totals, scales: v.Scales}
}

// Maker returns the name of the SQL function that makes a table like t.
func Maker(t *Table) string {
	if t.variance == nil {
		return t.Maker()
	}
	return strings.TrimSuffix(string(t.variance.kind), "table") + Kind{OneColumn: t.OneColumn}.Maker()
}

// CheckAddable returns an error if the variance of a sum of t and other tables cannot be known.
func CheckAddable(t *Table) error {
	if t.variance == nil {
		return nil
	}
	return fault.Design.Errorf("tables from %s cannot be added, since their rows may share clusters; call %[1]s once on all the rows", Maker(t))
}

func (v *variance) stats(t *Table) (*stats.Table, error) {
	if v.kind == stored.ReplicateTable {
		return stats.NewReplicateTable(len(t.X), len(t.Y), t.Cells, stats.ReplicateVariance{DF: v.df, Totals: v.replicates, Scales: v.scales})
	}
	return stats.NewClusterTable(len(t.X), len(t.Y), t.Cells, stats.ClusterVariance{
		DF: v.df, Deviations: v.deviations, RowClusters: v.xClusters, ColClusters: v.yClusters,
	})
}

// move returns the variance of the table to, which [Move] has made from the cells from.
func (v *variance) move(from []stats.Cell, to *Table, rows, cols []int) *variance {
	places := make([]int, len(from))
	for k, c := range from {
		var found bool
		if places[k], found = slices.BinarySearchFunc(to.Cells, stats.Cell{Row: rows[c.Row], Col: cols[c.Col]}, CompareCells); !found {
			places[k] = -1
		}
	}
	moved := *v
	moved.deviations, moved.replicates = addUp(v.deviations, places, len(to.Cells)), addUp(v.replicates, places, len(to.Cells))
	moved.xClusters, moved.yClusters = largest(v.xClusters, rows, len(to.X)), largest(v.yClusters, cols, len(to.Y))
	return &moved
}

// addUp sums the entries of each vector that have the same place.
func addUp(vectors [][]float64, places []int, n int) [][]float64 {
	sums := slices.Clone(vectors)
	for r, vector := range vectors {
		sums[r] = make([]float64, n)
		for k, place := range places {
			if place >= 0 {
				sums[r][place] += vector[k]
			}
		}
	}
	return sums
}

// largest returns the number of clusters of each of n merged levels. The levels that were merged
// may lie in the same clusters, so it takes the largest of their numbers and not the sum.
func largest(clusters []int64, places []int, n int) []int64 {
	if clusters == nil {
		return nil
	}
	most := make([]int64, n)
	for i, place := range places {
		if place >= 0 && place < n {
			most[place] = max(most[place], clusters[i])
		}
	}
	return most
}
