package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sqlstat/sqlstat/stats"
)

// How near the pooled estimates come to the truth, beside the plain and the automatic ones.

// A family says how the groups' associations are related. It gives the population of each group.
type family struct {
	name string
	of   func(rows, cols, g, groups int) population
}

var families = []family{
	{"no association", func(rows, cols, _, _ int) population { return newPopulation(rows, cols, 0) }},
	{"the same, V = 0.2", func(rows, cols, _, _ int) population { return newPopulation(rows, cols, 0.2) }},
	{"V from 0.1 to 0.3", func(rows, cols, g, groups int) population {
		return newPopulation(rows, cols, 0.1+0.2*position(g, groups))
	}},
	{"V from 0 to 0.6", func(rows, cols, g, groups int) population { return newPopulation(rows, cols, 0.6*position(g, groups)) }},
	{"one has V = 0.6, the rest 0", func(rows, cols, g, _ int) population { return newPopulation(rows, cols, 0.6*float64(1-min(g, 1))) }},
	{"V = 0.4, in other patterns", func(rows, cols, g, _ int) population {
		p := newPopulation(rows, cols, 0.4)
		turn := g % rows * cols
		return population{rows, cols, slices.Concat(p.shares[turn:], p.shares[:turn])}
	}},
}

// groupSize is from 20 to 500, evenly on the log scale.
func groupSize(rng *rand.Rand) int { return int(math.Round(20 * math.Pow(25, rng.Float64()))) }

// errorRatios returns the root mean squared errors of the automatic and the pooled V, and then
// of their MI, as multiples of the plain estimate's.
func (f family) errorRatios(ctx context.Context, rows, cols, groups, rounds int) (ratios [4]float64, err error) {
	rng, truths, tables := rand.New(rand.NewPCG(seed, 5)), make([]population, groups), make([]*stats.Table, groups)
	for g := range truths {
		truths[g] = f.of(rows, cols, g, groups)
	}
	classical, _ := stats.FixedLambda(1) // 1 is in range
	var squares [2][3]float64
	for range rounds {
		for g, p := range truths {
			if tables[g], err = p.draw(rng, groupSize(rng)).table(); err != nil {
				return ratios, err
			}
		}
		prior, err := stats.FitAssociation(ctx, tables)
		if err != nil {
			return ratios, err
		}
		for g, t := range tables {
			pooled, err := prior.Pool(t)
			if err != nil {
				return ratios, err
			}
			if math.IsNaN(pooled.Lambda) { // a column is constant
				continue
			}
			for e, t := range []*stats.Table{t, t, pooled.Table()} {
				lambda := []stats.Lambda{classical, stats.AutoLambda(), classical}[e]
				mi, _ := stats.MutualInformation(t, lambda, stats.IndependenceTarget()) // that target suits every table
				squares[0][e] += math.Pow(stats.CramersVStar(t, lambda)-truths[g].cramersV(), 2)
				squares[1][e] += math.Pow(mi-truths[g].information(), 2)
			}
		}
	}
	for k := range ratios {
		ratios[k] = math.Sqrt(squares[k/2][1+k%2] / squares[k/2][0])
	}
	return ratios, nil
}

func poolingTable(ctx context.Context, settings int) (string, error) {
	out := newMarkdown("The groups' associations", "Table", "Groups", "V auto", "V pooled", "MI auto", "MI pooled")
	for _, f := range first(families, settings) {
		for _, size := range [][3]int{{2, 2, 5}, {2, 2, 30}, {5, 4, 5}, {5, 4, 30}} {
			ratios, err := f.errorRatios(ctx, size[0], size[1], size[2], pooledGroups/size[2])
			if err != nil {
				return "", err
			}
			row := []string{f.name, fmt.Sprintf("%d×%d", size[0], size[1]), fmt.Sprint(size[2])}
			for _, ratio := range ratios {
				row = append(row, fmt.Sprintf("%.2f", ratio))
			}
			out.row(row...)
		}
	}
	return out.String(), nil
}

// pooledShare returns the posterior of each group's share of successes.
func pooledShare(ctx context.Context, groups []*stats.Table) ([]stats.Posterior, error) {
	prior, err := stats.FitShares(ctx, groups)
	posteriors := make([]stats.Posterior, len(groups))
	for g := 0; g < len(groups) && err == nil; g++ {
		var both []stats.Posterior
		if both, err = prior.Posteriors(groups[g], 1-alpha); len(both) == 2 {
			posteriors[g] = both[1]
		}
	}
	return posteriors, err
}

// shareErrors returns the errors of Laplace's and of the pooled share as multiples of the plain
// one's, and the percentage of intervals that cover. The groups' logits are normal.
func shareErrors(ctx context.Context, centre, spread float64, groups, rounds int) (laplace, pooled, covered float64, err error) {
	rng, truths, tables := rand.New(rand.NewPCG(seed, 6)), make([]float64, groups), make([]*stats.Table, groups)
	var plain float64
	for range rounds {
		for g := range truths {
			truths[g] = 1 / (1 + (1/centre-1)*math.Exp(spread*rng.NormFloat64()))
			var failure error
			tables[g], failure = population{2, 1, []float64{1 - truths[g], truths[g]}}.draw(rng, groupSize(rng)).table()
			err = errors.Join(err, failure)
		}
		posteriors, failure := pooledShare(ctx, tables)
		if err = errors.Join(err, failure); err != nil {
			return 0, 0, 0, err
		}
		for g, p := range posteriors {
			n, truth := tables[g].N(), truths[g]
			loss := func(estimate float64) float64 { return (estimate - truth) * (estimate - truth) }
			plain, laplace, pooled = plain+loss(p.MLE), laplace+loss((p.MLE*n+1)/(n+2)), pooled+loss(p.Mean)
			if p.Lower <= truth && truth <= p.Upper {
				covered += 100 / float64(rounds*groups)
			}
		}
	}
	return math.Sqrt(laplace / plain), math.Sqrt(pooled / plain), covered, nil
}

func shareTable(ctx context.Context, settings int) (string, error) {
	out := newMarkdown("Typical share", "Spread of logits", "Groups", "Laplace", "Pooled", "Covered, %")
	for _, s := range first([][2]float64{{0.3, 0}, {0.3, 0.2}, {0.3, 1}, {0.03, 0.5}}, settings) {
		for _, groups := range []int{5, 30} {
			laplace, pooled, covered, err := shareErrors(ctx, s[0], s[1], groups, pooledGroups/groups)
			if err != nil {
				return "", err
			}
			out.row(fmt.Sprint(s[0]), fmt.Sprint(s[1]), fmt.Sprint(groups), fmt.Sprintf("%.2f", laplace), fmt.Sprintf("%.2f", pooled), fmt.Sprintf("%.1f", covered))
		}
	}
	return out.String(), nil
}
