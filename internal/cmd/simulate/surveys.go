package main

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/design"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/stats"
)

// A survey is a way to draw a sample and to give its tables their variance.
type survey struct {
	name string
	draw func(rng *rand.Rand) (surveySample, error)
}

type surveySample struct {
	rows []respondent
	// factors holds what each replicate multiplies the weights of each cluster by, if there are any.
	factors [][]float64
	finish  func(*layers.Stack) (*counts.Table, error)
}

var (
	weightedSurveys = []survey{
		weighted("at random", 1000, atRandom), weighted("by group", 1000, byGroup), weighted("by answer", 1000, byAnswer),
		weighted("by group", 200, byGroup), weighted("by answer", 200, byAnswer),
	}
	clusteredSurveys = []survey{
		clustered("200 clusters", 20, 200, 1), clustered("62 in pairs", 31, 62, 1), clustered("16 clusters", 1, 16, 1), clustered("subgroup", 4, 60, 0.5),
	}
	replicatedSurveys = []survey{
		replicated(design.Replication{Scheme: design.BRR}, 31, halves(1)),
		replicated(design.Replication{Scheme: design.Fay, Rho: new(0.5)}, 31, halves(0.5)),
		replicated(design.Replication{Scheme: design.Jackknife}, 1, leaveOneOut),
		replicated(design.Replication{Scheme: design.Bootstrap}, 1, resample),
		replicated(design.Replication{Scheme: design.SDR}, 1, successiveDifferences),
	}
)

func weighted(name string, n int, w weighting) survey {
	return survey{fmt.Sprintf("%s, n = %d", name, n), func(rng *rand.Rand) (surveySample, error) {
		return surveySample{rows: drawRows(rng, n, w), finish: (*layers.Stack).Total}, nil
	}}
}

// clustered counts a subgroup that each cluster is in with the given probability.
func clustered(name string, strata, clusters int, inside float64) survey {
	return survey{name, func(rng *rand.Rand) (surveySample, error) {
		// The design also counts a cluster in which nobody was sampled.
		var frame surveySample
		for c := range clusters {
			frame.rows = append(frame.rows, respondent{weight: 1, stratum: stratumOf(c, strata, clusters), cluster: uint32(c)})
		}
		whole, err := frame.stack(func(*respondent) (x, y uint32) { return missing, 0 })
		if err != nil {
			return surveySample{}, err
		}
		d, err := design.New(whole, design.Options{})
		outside := make([]bool, clusters)
		for c := range outside {
			outside[c] = rng.Float64() >= inside
		}
		rows := slices.DeleteFunc(drawClusters(rng, strata, clusters), func(r respondent) bool { return outside[r.cluster] })
		return surveySample{rows: rows, finish: d.Table}, err
	}}
}

const replicatedClusters = 62

// A replication returns the factors of one cluster after another.
type replication func(rng *rand.Rand) [][]float64

func replicated(r design.Replication, strata int, factors replication) survey {
	return survey{"`" + string(r.Scheme) + "`", func(rng *rand.Rand) (surveySample, error) {
		return surveySample{drawClusters(rng, strata, replicatedClusters), factors(rng), r.Table}, nil
	}}
}

func factorsOf(replicates int, factor func(cluster, r int) float64) [][]float64 {
	factors := make([][]float64, replicatedClusters)
	for c := range factors {
		for r := range replicates {
			factors[c] = append(factors[c], factor(c, r))
		}
	}
	return factors
}

// hadamard returns an entry of Sylvester's matrix, whose rows are orthogonal.
func hadamard(row, col int) float64 { return float64(1 - 2*(bits.OnesCount(uint(row&col))%2)) }

// halves raises one cluster of each pair by step, and lowers the other.
func halves(step float64) replication {
	return func(*rand.Rand) [][]float64 {
		return factorsOf(32, func(c, r int) float64 { return 1 + step*hadamard(c/2+1, r)*float64(1-2*(c%2)) })
	}
}

func leaveOneOut(*rand.Rand) [][]float64 {
	return factorsOf(replicatedClusters, func(c, r int) float64 {
		if c == r {
			return 0
		}
		return replicatedClusters / (replicatedClusters - 1.)
	})
}

// resample is Rao and Wu's bootstrap, which draws one cluster fewer than there are.
func resample(rng *rand.Rand) [][]float64 {
	const replicates = 100
	factors := factorsOf(replicates, func(int, int) float64 { return 0 })
	for r := range replicates {
		for range replicatedClusters - 1 {
			factors[rng.IntN(replicatedClusters)][r] += replicatedClusters / (replicatedClusters - 1.)
		}
	}
	return factors
}

func successiveDifferences(*rand.Rand) [][]float64 {
	return factorsOf(64, func(c, r int) float64 {
		return 1 + (hadamard(c+1, r)-hadamard((c+1)%replicatedClusters+1, r))/(2*math.Sqrt2)
	})
}

// missing is the code of NULL. Every other code is its own level.
const missing = math.MaxUint32

// A layout places a respondent in a table.
type layout func(*respondent) (x, y uint32)

func (s surveySample) stack(place layout) (*layers.Stack, error) {
	counter := layers.NewCounter(counts.Kind{Survey: true}, limits.DesignCells)
	var row layers.Row
	for i := range s.rows {
		r := &s.rows[i]
		row.X, row.Y = place(r)
		row.Stratum, row.Layer, row.Amount = r.stratum, r.cluster, counts.Amount{Count: 1, Weight: r.weight, Square: r.weight * r.weight}
		if s.factors != nil {
			row.Replicates = row.Replicates[:0]
			for _, factor := range s.factors[r.cluster] {
				row.Replicates = append(row.Replicates, factor*r.weight)
			}
		}
		if err := counter.Add(&row); err != nil {
			return nil, err
		}
	}
	return counter.Stack(func(code uint32) category.Level {
		if code == missing {
			return category.Level{}
		}
		return category.Int(int64(code))
	}), nil
}

// table has all the levels from 0, the empty ones too.
func (s surveySample) table(rows, cols int, place layout) (*stats.Table, error) {
	stack, err := s.stack(place)
	if err != nil {
		return nil, err
	}
	t, err := s.finish(stack)
	if err != nil {
		return nil, err
	}
	if t, err = counts.Move(t, category.Numbered(rows), category.Numbered(cols), numbers(t.X), numbers(t.Y)); err != nil {
		return nil, err
	}
	return t.Stats()
}

func numbers(levels []category.Level) (list []int) {
	for _, l := range levels {
		n, _ := l.Int()
		list = append(list, int(n))
	}
	return list
}
