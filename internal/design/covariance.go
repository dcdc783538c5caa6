package design

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/stats"
)

// A covariance accumulates the covariance matrix of a table's cell totals, stratum by stratum.
//
// A stratum of n clusters adds factor · Σ (t − t̄)(t − t̄)ᵀ over the clusters' totals t. Most t are
// sparse and t − t̄ is not, so it is summed as Σ ttᵀ − TTᵀ/n, where T = Σ t. The work then follows
// the non-empty cells, and the clusters without a row need no visit.
type covariance struct {
	index [][]uint16  // of each non-empty cell, by row and column
	lower [][]float64 // the lower triangle
	// gross is the diagonal before TTᵀ/n was taken off. Rounding errors are relative to it.
	gross []float64

	scratch []cellSums // by cell; all zero between strata
	buffer  []entry    // reused for the entries of each stratum
}

// A cellSums describes one cell over the clusters of a stratum.
type cellSums struct {
	clusters     float64 // how many hold the cell
	shift, total float64
}

// An entry is one element of a sparse vector over the cells.
type entry struct {
	cell  int
	value float64
}

func newCovariance(t *counts.Table) *covariance {
	n := len(t.Cells)
	v := &covariance{index: make([][]uint16, len(t.X)), lower: make([][]float64, n), gross: make([]float64, n), scratch: make([]cellSums, n)}
	for i := range v.index {
		v.index[i] = make([]uint16, len(t.Y))
	}
	for k, c := range t.Cells {
		v.index[c.Row][c.Col], v.lower[k] = uint16(k), make([]float64, k+1)
	}
	return v
}

// appendEntries appends the weights of some cells.
func (v *covariance) appendEntries(to []entry, cells []stats.Cell) []entry {
	for _, c := range cells {
		to = append(to, entry{int(v.index[c.Row][c.Col]), c.Weight})
	}
	return to
}

// addClusters adds a stratum of n clusters, of which those not given are empty.
func (v *covariance) addClusters(clusters []layers.Layer, n, factor float64) {
	all, totals := v.buffer[:0], []entry(nil)
	for _, l := range clusters {
		all = v.appendEntries(all, l.Cells)
	}
	v.buffer = all
	for _, e := range all {
		c := &v.scratch[e.cell]
		if c.clusters++; c.clusters == 1 {
			c.shift, totals = e.value, append(totals, entry{cell: e.cell})
		}
	}
	// Only a cell that every cluster holds can vary so little that the subtraction loses its digits.
	// Measuring it from its first total changes no covariance, and keeps them.
	for i, e := range all {
		c := &v.scratch[e.cell]
		if c.clusters == n {
			all[i].value -= c.shift
		}
		c.total += all[i].value
		v.gross[e.cell] += factor * all[i].value * all[i].value
	}
	for _, l := range clusters {
		v.addOuter(all[:len(l.Cells)], factor)
		all = all[len(l.Cells):]
	}
	slices.SortFunc(totals, func(a, b entry) int { return a.cell - b.cell })
	for i, e := range totals {
		totals[i].value, v.scratch[e.cell] = v.scratch[e.cell].total, cellSums{}
	}
	v.addOuter(totals, -factor/n)
}

// addRows adds a stratum of n rows that are each a cluster. Σ ttᵀ is then diagonal.
func (v *covariance) addRows(cells []stats.Cell, n, factor float64) {
	totals := v.appendEntries(nil, cells)
	for i, e := range totals {
		v.lower[e.cell][e.cell] += factor * cells[i].Square
		v.gross[e.cell] += factor * cells[i].Square
	}
	v.addOuter(totals, -factor/n)
}

// addOuter adds scale · ttᵀ. The entries of t are in the order of their cells.
func (v *covariance) addOuter(t []entry, scale float64) {
	for i, a := range t {
		row, scaled := v.lower[a.cell], scale*a.value
		for _, b := range t[:i+1] {
			row[b.cell] += scaled * b.value
		}
	}
}

func (v *covariance) at(i, j int) float64 { return v.lower[max(i, j)][min(i, j)] }

// noise is the part of a cell's gross variance that rounding can account for.
const noise = 1e-12

// deviations returns vectors d such that Σ ddᵀ is the covariance: its Cholesky factor, with
// pivoting. There are no more of them than its rank, and they tell nothing of any one cluster.
func (v *covariance) deviations() [][]float64 {
	left := make([]float64, len(v.lower)) // the variance of each cell that is still unexplained
	for k := range left {
		left[k] = v.at(k, k)
	}
	factor := [][]float64{}
	done := make([]bool, len(left))
	for pivot := v.pivot(left); pivot >= 0; pivot = v.pivot(left) {
		d := make([]float64, len(left))
		for k := range d {
			d[k] = v.at(k, pivot)
		}
		for _, earlier := range factor {
			floats.AddScaled(d, -earlier[pivot], earlier)
		}
		root := math.Sqrt(left[pivot])
		for k := range d {
			if d[k] /= root; done[k] {
				d[k] = 0
			}
			left[k] -= d[k] * d[k]
		}
		d[pivot], left[pivot], done[pivot] = root, 0, true
		factor = append(factor, d)
	}
	return factor
}

// pivot picks the next cell to explain, or −1 if only noise is left. Taking the first that is
// nearly the best keeps rounding from breaking ties, so that both engines write the same factor.
func (v *covariance) pivot(left []float64) int {
	best := 0.0
	for k, gross := range v.gross {
		if gross > 0 {
			best = max(best, left[k]/gross)
		}
	}
	if best <= noise {
		return -1
	}
	const nearly = 0.618 // no simple fraction, which a small table could hit exactly
	for k, gross := range v.gross {
		if gross > 0 && left[k]/gross >= nearly*best {
			return k
		}
	}
	return -1
}
