package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sqlstat/sqlstat/stats"
)

// A population holds the probability of each cell, row by row.
type population struct {
	rows, cols int
	shares     []float64
}

// newPopulation returns the population of that shape whose Cramér's V is v.
func newPopulation(rows, cols int, v float64) population {
	if v == 0 {
		return associated(rows, cols, 0)
	}
	low, high := 0.0, 100.0
	for range 40 {
		if middle := (low + high) / 2; associated(rows, cols, middle).cramersV() < v {
			low = middle
		} else {
			high = middle
		}
	}
	return associated(rows, cols, low)
}

// associated returns Goodman's uniform association model, exp(θ·x·y) for evenly
// spaced x and y from 0 to 1, scaled by turns to the margins of [margin].
func associated(rows, cols int, theta float64) population {
	p := population{rows, cols, make([]float64, rows*cols)}
	for k := range p.shares {
		p.shares[k] = math.Exp(theta * position(k/cols, rows) * position(k%cols, cols))
	}
	for range 500 {
		rowSums, _ := p.margins()
		for k := range p.shares {
			p.shares[k] *= margin(k/cols, rows) / rowSums[k/cols]
		}
		_, colSums := p.margins()
		for k := range p.shares {
			p.shares[k] *= margin(k%cols, cols) / colSums[k%cols]
		}
	}
	return p
}

func position(level, levels int) float64 { return float64(level) / float64(levels-1) }

// margin falls evenly, so that the first level is three times as common as the last.
func margin(level, levels int) float64 { return (1.5 - position(level, levels)) / float64(levels) }

func (p population) margins() (rows, cols []float64) {
	rows, cols = make([]float64, p.rows), make([]float64, p.cols)
	for k, share := range p.shares {
		rows[k/p.cols] += share
		cols[k%p.cols] += share
	}
	return rows, cols
}

// The true values come from their definitions, not from the code being measured.

func (p population) cramersV() float64 {
	phiSquared := p.sum(func(share, expected float64) float64 { return (share - expected) * (share - expected) / expected })
	return math.Sqrt(phiSquared / float64(min(p.rows, p.cols)-1))
}

func (p population) information() float64 {
	return p.sum(func(share, expected float64) float64 { return share * math.Log(share/expected) })
}

func (p population) sum(term func(share, expected float64) float64) float64 {
	rows, cols := p.margins()
	total := 0.0
	for k, share := range p.shares {
		total += term(share, rows[k/p.cols]*cols[k%p.cols])
	}
	return total
}

// A sample holds the count in each cell, row by row.
type sample struct {
	cols   int
	counts []int64
}

func (p population) draw(rng *rand.Rand, n int) sample {
	bounds := floats.CumSum(make([]float64, len(p.shares)), p.shares)
	s := sample{p.cols, make([]int64, len(p.shares))}
	for range n {
		k, _ := slices.BinarySearch(bounds[:len(bounds)-1], rng.Float64())
		s.counts[k]++
	}
	return s
}

func (s sample) table() (*stats.Table, error) {
	return stats.FromCounts(slices.Collect(slices.Chunk(s.counts, s.cols)))
}

// filled counts the non-empty rows, columns and cells.
func (s sample) filled() (rows, cols, cells int) {
	seenRows, seenCols := map[int]bool{}, map[int]bool{}
	for k, count := range s.counts {
		if count > 0 {
			seenRows[k/s.cols], seenCols[k%s.cols] = true, true
			cells++
		}
	}
	return len(seenRows), len(seenCols), cells
}
