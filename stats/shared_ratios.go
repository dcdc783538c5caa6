package stats

import (
	"context"
	"math"
	"slices"
)

// fitRatios fits the shared odds ratios by iterative proportional fitting. Each step rakes the
// ratios to every group's margins, and then corrects them so that the raked tables add up to
// [sharedCounts]. It sets p.Ratios, the part of p.Noise that is bias, and each group's departure.
func (p *AssociationPrior) fitRatios(ctx context.Context, groups []fittedGroup) error {
	const mostSteps, tolerance = 200, 1e-3
	wanted, bias := sharedCounts(groups, len(p.Ratios), len(p.Ratios[0]))
	p.Noise = bias
	fitted := newGrid(len(wanted), len(wanted[0]), 0)
	var own []float64
	for step, off := 0, 1.0; step < mostSteps && off > tolerance/math.Sqrt(totalSize(groups)); step++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, g := range groups {
			own = g.gather(own[:0], p.Ratios)
			g.sweep(own)
			g.addTo(fitted, g.scale(own), g.size)
		}
		off = 0
		for i, row := range fitted {
			for j, count := range row {
				if row[j] = 0; count > 0 {
					p.Ratios[i][j] = clamp(p.Ratios[i][j]*wanted[i][j]/count, 1/maxRatio, maxRatio)
					off = max(off, math.Abs(wanted[i][j]/count-1))
				}
			}
		}
	}
	for i := range groups {
		g := &groups[i]
		own = g.gather(own[:0], p.Ratios)
		g.departure = g.departureFrom(g.rake(own, 1e-6))
	}
	return nil
}

// sharedCounts returns the sum of the groups' tables, shrunk toward the sum that independence in
// each would give, and the squared bias of that per degree of freedom. The shrinking takes out what
// chance alone adds to φ², and leaves no cell empty that some group could have filled.
func sharedCounts(groups []fittedGroup, rows, cols int) (counts [][]float64, bias float64) {
	counts, excess := newGrid(rows, cols, 0), newGrid(rows, cols, 0)
	var own []float64
	for _, g := range groups {
		own = own[:0]
		for _, r := range g.r {
			for _, c := range g.c {
				own = append(own, r*c)
			}
		}
		g.addTo(counts, own, g.size)
		for k, p := range g.observed {
			own[k] = p - own[k]
		}
		// Given its margins, a small table overstates its departure by n/(n−1).
		g.addTo(excess, own, g.size*(1-1/g.n))
	}
	chiSquare, df, usedCols := 0.0, 1.0, make([]bool, cols)
	for i, row := range counts {
		df -= oneIf(slices.Max(row) > 0)
		for j, expected := range row {
			if expected > 0 {
				chiSquare += excess[i][j] / expected * excess[i][j]
				df, usedCols[j] = df+oneIf(usedCols[j]), true
			}
		}
	}
	// Only sampling counts as chance here. Groups that stray have small sizes, but still show an association.
	noise := samplingNoise(groups)
	df, chiSquare = max(df, 1), chiSquare/totalSize(groups)/noise
	kept := math.Sqrt(clamp(1-df/max(chiSquare, df), 0, 1-1e-9))
	for i, row := range counts {
		for j := range row {
			row[j] += kept * excess[i][j]
		}
	}
	return counts, (1 - kept) * (1 - kept) * chiSquare / df * noise
}

// addTo adds factor·own to a grid of all the rows and columns. own has a number for each cell of
// the group's non-empty rows and columns.
func (g *raking) addTo(grid [][]float64, own []float64, factor float64) {
	for i, row := range g.rows {
		for j, col := range g.cols {
			grid[row][col] += factor * own[i*len(g.cols)+j]
		}
	}
}

func newGrid(rows, cols int, fill float64) [][]float64 {
	return slices.Collect(slices.Chunk(slices.Repeat([]float64{fill}, rows*cols), max(cols, 1)))
}
