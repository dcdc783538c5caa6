package stats

import "math"

// A raking finds the table that has one group's margins and a prior's odds ratios: ratioᵢⱼ·aᵢ·bⱼ,
// with the factors a and b fitted to the margins. It holds the group's non-empty rows and columns
// as a dense table.
type raking struct {
	*Table
	rows, cols []int     // their indexes in the table
	r, c       []float64 // their shares
	a, b       []float64
	observed   []float64 // the share of each cell, row by row
}

func newRaking(t *Table) *raking {
	g := &raking{Table: t}
	rows, cols := t.liveRows, t.liveCols
	indexes, numbers := make([]int, 0, rows+cols), make([]float64, 0, 2*(rows+cols)+rows*cols)
	for _, margins := range [][]wide{t.rows, t.cols} {
		for i, m := range margins {
			if m.hi > 0 {
				indexes, numbers = append(indexes, i), append(numbers, m.hi/t.total.hi)
			}
		}
	}
	numbers = append(numbers, numbers...) // a and b start as the margins
	g.rows, g.cols = indexes[:rows], indexes[rows:]
	g.r, g.c, g.a, g.b = numbers[:rows], numbers[rows:rows+cols], numbers[rows+cols:2*rows+cols], numbers[2*rows+cols:]
	g.observed = numbers[len(numbers):cap(numbers)]
	k, rest := 0, t.cells
	for _, row := range g.rows {
		for _, col := range g.cols {
			if len(rest) > 0 && rest[0].Row == row && rest[0].Col == col {
				g.observed[k], rest = t.mass(&rest[0]).hi/t.total.hi, rest[1:]
			}
			k++
		}
	}
	return g
}

// gather appends to own the prior's ratio for each of the group's cells, row by row. A level that
// the prior lacks has the ratio 1.
func (g *raking) gather(own []float64, ratios [][]float64) []float64 {
	for _, row := range g.rows {
		for _, col := range g.cols {
			if row < len(ratios) && col < len(ratios[row]) {
				own = append(own, ratios[row][col])
			} else {
				own = append(own, 1)
			}
		}
	}
	return own
}

// sweep is one step of iterative proportional fitting (Deming and Stephan 1940). It matches the
// rows and then the columns, and returns by what share the worst row was off.
func (g *raking) sweep(ratios []float64) (off float64) {
	cols := len(g.b)
	for i := range g.a {
		sum := 0.0
		for j, ratio := range ratios[i*cols:][:cols] {
			sum += ratio * g.b[j]
		}
		if miss := math.Abs(g.a[i]*sum/g.r[i] - 1); miss > off {
			off = miss
		}
		g.a[i] = g.r[i] / sum
	}
	for j := range g.b {
		sum := 0.0
		for i, a := range g.a {
			sum += ratios[i*cols+j] * a
		}
		g.b[j] = g.c[j] / sum
	}
	return off
}

// scale multiplies the ratios by a and b, which makes them the shares of the raked table.
func (g *raking) scale(ratios []float64) []float64 {
	for i, a := range g.a {
		for j, b := range g.b {
			ratios[i*len(g.b)+j] *= a * b
		}
	}
	return ratios
}

// rake turns the ratios that gather returns into the shares of the raked table.
func (g *raking) rake(ratios []float64, tolerance float64) []float64 {
	const mostSweeps = 1000
	g.sweep(ratios)
	for range min(mostSweeps, 10+maxRakingWork/len(ratios)) {
		if g.sweep(ratios) < tolerance {
			break
		}
	}
	return g.scale(ratios)
}
