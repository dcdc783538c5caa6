package stats

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// BowkerTest tests whether a paired table is symmetric (Bowker 1948):
//
//	χ² = Σ (nᵢⱼ − nⱼᵢ)² / (nᵢⱼ + nⱼᵢ)
//
// over the i < j whose two cells are not both empty. Their number is the
// degrees of freedom; if there are none, the p-value is 1. On a survey table it
// is Rao and Scott's F, from the design effects of those differences.
func BowkerTest(t *Table) (Test, error) {
	if err := t.checkSquare(); err != nil {
		return Test{}, err
	}
	var sum wide
	var expected expectations
	var pairs []*Cell
	for k := range t.cells {
		// A pair is counted at its upper cell, unless that one is empty.
		if c := &t.cells[k]; c.Row < c.Col || t.at(c.Col, c.Row).hi == 0 {
			d := t.discordance(c.Row, c.Col, t.n)
			sum = sum.addFloat(d.net / d.pairs * d.net)
			expected.add(1, d.pairs/2)
			pairs = append(pairs, c)
		}
	}
	return t.symmetryResult(sum.hi, len(pairs), expected, t.spanOf(len(pairs), func(i int, c *Cell) float64 {
		return oneIf(c == pairs[i]) - oneIf(c.Row == pairs[i].Col && c.Col == pairs[i].Row)
	}))
}

// StuartMaxwellTest tests whether the two margins of a paired table are equal
// (Stuart 1955; Maxwell 1970): χ² = dᵀV⁺d, where d is their difference and V its
// covariance under the null hypothesis. The degrees of freedom are the rank of
// V; if that is 0, the p-value is 1. A level whose margins happen to be equal
// stays in the test. On a survey table it is Rao and Scott's F, from the design
// effects of d.
//
// At most 1,000 levels may occur in discordant pairs. The time is cubic in them.
func StuartMaxwellTest(t *Table) (Test, error) {
	if err := t.checkSquare(); err != nil {
		return Test{}, err
	}
	node := map[int]int{}
	var levels []int // of the nodes
	var net []wide   // d
	for _, c := range t.cells {
		if c.Row == c.Col {
			continue
		}
		for _, level := range [...]int{c.Row, c.Col} {
			if _, seen := node[level]; !seen {
				node[level] = len(net)
				levels, net = append(levels, level), append(net, wide{})
			}
		}
		if len(net) > maxPairedLevels {
			return Test{}, fault.Limit.Errorf("over %d levels occur in discordant pairs, which passes the limit of %d cells; merge levels or use bowker_test",
				maxPairedLevels, maxDenseCells)
		}
	}
	size := len(net)
	links := make([]float64, size*size)
	pairs := make([]wide, size)
	for k := range t.cells {
		if c := &t.cells[k]; c.Row != c.Col {
			i, j, m := node[c.Row], node[c.Col], t.mass(c)
			links[min(i, j)*size+max(i, j)] += m.hi
			net[i], net[j] = net[i].add(m), net[j].add(wide{-m.hi, -m.lo})
			pairs[i], pairs[j] = pairs[i].add(m), pairs[j].add(m)
		}
	}
	form, rank := laplacianForm(links, net)
	var expected expectations
	for _, moved := range pairs {
		expected.add(1, t.effective(moved.hi)/2)
	}
	return t.symmetryResult(t.effective(form), rank, expected, t.spanOf(size, func(i int, c *Cell) float64 {
		return oneIf(c.Row == levels[i]) - oneIf(c.Col == levels[i])
	}))
}

// laplacianForm returns dᵀV⁺d and the rank of V, the Laplacian of the graph
// whose edge weights are the upper triangle of links. It overwrites both
// arguments.
//
// This is Gaussian elimination with each pivot taken as the sum of the node's
// remaining edges (Grassmann, Taksar and Heyman 1985). No weight is ever
// subtracted, so counts of 1 and 10¹⁸ can meet, and the rank needs no tolerance:
// a pivot is exactly 0 at the last node of each component.
func laplacianForm(links []float64, d []wide) (form float64, rank int) {
	size := len(d)
	for k := range size {
		edges := links[k*size+k+1 : (k+1)*size]
		pivot := floats.Sum(edges)
		if pivot == 0 {
			continue
		}
		rank++
		flow := d[k].hi / pivot
		form += flow * d[k].hi
		for offset, weight := range edges {
			if i := k + 1 + offset; weight > 0 {
				floats.AddScaled(links[i*size+i+1:(i+1)*size], weight/pivot, edges[offset+1:])
				moved := float64(flow * weight)
				d[i], d[k] = d[i].addFloat(moved), d[k].addFloat(-moved)
			}
		}
		// What rounding left behind goes over the strongest edge, where it
		// matters least. d must keep summing to 0 on each side of a weak one.
		strongest := k + 1 + floats.MaxIdx(edges)
		d[strongest] = d[strongest].add(d[k])
	}
	return form, rank
}

// symmetryResult finishes a test, given its statistic for the effective observations.
func (t *Table) symmetryResult(statistic float64, df int, expected expectations, contrasts contrastSpace) (Test, error) {
	switch {
	case t.empty():
		return t.noDegreesOfFreedom(Asymptotic), nil
	case df == 0:
		return Test{DF2: math.NaN(), PValue: 1, Method: Asymptotic, Warning: warnNoDiscordant}, nil
	}
	rescaled := func(n float64) float64 { return statistic * (n / t.n) }
	return quadraticTest{rescaled, float64(df), contrasts, t.sparseWarning(expected, adviceMerge)}.run(context.Background(), t)
}
