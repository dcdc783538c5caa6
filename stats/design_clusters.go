package stats

import (
	"math"
	"slices"
)

// This file says how many clusters a result rests on. A level that lies in only some of them has
// fewer degrees of freedom than the design as a whole.

// minClusters is the number of clusters under which a variance is not to be
// trusted. With a level in 2 clusters of 15, a 5% test rejects about one time in four.
const minClusters = 8

// clustersOfLevels returns in how many clusters each level of a survey table
// occurs. Where the table does not know, the level's rows are an upper bound.
func (t *Table) clustersOfLevels() (rows, cols []int64) {
	rows, cols = make([]int64, len(t.rows)), make([]int64, len(t.cols))
	for _, c := range t.cells {
		rows[c.Row] += min(c.Count, minClusters)
		cols[c.Col] += min(c.Count, minClusters)
	}
	if t.design != nil {
		copy(rows, t.design.rowClusters)
		copy(cols, t.design.colClusters)
	}
	return rows, cols
}

// columnDF returns the degrees of freedom of a share within one column of so many rows, and the
// number of clusters that hold the column. Each is +Inf if the design does not limit it.
func (t *Table) columnDF(s sample, share figure, col int, rows float64) (df, clusters float64) {
	switch sampling := s.sampling.(type) {
	case byClusters:
		if known := t.design.colClusters; known != nil && float64(known[col]) < rows {
			// The commonest level lies in about all the clusters.
			all := slices.Max(slices.Concat(known, t.design.rowClusters))
			return t.design.partOfDF(float64(known[col]), float64(all)), float64(known[col])
		}
	case byReplicates:
		// A jackknife moves the share only when it drops a cluster of the column.
		moved := 0.0
		for _, totals := range sampling.totals {
			if !(math.Abs(share.value(totals)-share.value(s.shares)) < 1e-12) {
				moved++
			}
		}
		return t.design.partOfDF(moved, float64(len(sampling.totals))), math.Inf(1)
	}
	return math.Inf(1), math.Inf(1)
}

// partOfDF returns the degrees of freedom of some of all the clusters. Each stratum costs one, and
// the strata are assumed to be spread evenly over the clusters.
func (d *design) partOfDF(some, all float64) float64 {
	return max(min(some-1, some*d.df/all), 1)
}
