package main

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sqlstat/sqlstat/stats"
)

// The levels of the tests that take many tables.

// withMargins returns a population with the odds ratios of p, whose rows and columns are tilted at random.
func (p population) withMargins(rng *rand.Rand) population {
	tilted := population{p.rows, p.cols, slices.Clone(p.shares)}
	rowTilt, colTilt, total := 0.7*rng.NormFloat64(), 0.7*rng.NormFloat64(), 0.0
	for k := range tilted.shares {
		tilted.shares[k] *= math.Exp(rowTilt*position(k/p.cols, p.rows) + colTilt*position(k%p.cols, p.cols))
		total += tilted.shares[k]
	}
	for k := range tilted.shares {
		tilted.shares[k] /= total
	}
	return tilted
}

// A layering is a number of layers and the rows in each.
type layering struct{ layers, rows int }

var layerings = []layering{{2, 500}, {5, 200}, {30, 200}, {30, 20}, {200, 4}}

func (l layering) draw(rng *rand.Rand, p population) ([]*stats.Table, error) {
	tables := make([]*stats.Table, l.layers)
	for i := range tables {
		var err error
		if tables[i], err = p.withMargins(rng).draw(rng, l.rows).table(); err != nil {
			return nil, err
		}
	}
	return tables, nil
}

// A layeredCheck is one test or interval on layers that share the odds ratios of a population.
type layeredCheck struct {
	name       string
	population population
	// other is one more table, which is not among the layers.
	run func(ctx context.Context, layers []*stats.Table, other *stats.Table) (verdict, error)
}

func layeredChecks() []layeredCheck {
	cmh := func(ctx context.Context, layers []*stats.Table, _ *stats.Table) (verdict, error) {
		return rejects(stats.CMHTest(ctx, layers, false))
	}
	fitted := func(ctx context.Context, layers []*stats.Table, _ *stats.Table) (verdict, error) {
		return pooledRejects(ctx, layers, layers[0])
	}
	fourfold, larger := newPopulation(2, 2, 0.3), newPopulation(4, 3, 0.2)
	oddsRatio := fourfold.shares[0] * fourfold.shares[3] / fourfold.shares[1] / fourfold.shares[2]
	return []layeredCheck{
		{"`cmh_test`, 2×2", newPopulation(2, 2, 0), cmh},
		{"`cmh_test`, 4×3", newPopulation(4, 3, 0), cmh},
		{"`common_odds_ratio`", fourfold, func(_ context.Context, layers []*stats.Table, _ *stats.Table) (verdict, error) {
			interval, err := stats.CommonOddsRatio(layers, 1-alpha)
			return misses(interval, oddsRatio), err
		}},
		{"`breslow_day_test`", fourfold, func(_ context.Context, layers []*stats.Table, _ *stats.Table) (verdict, error) {
			return rejects(stats.BreslowDayTest(layers))
		}},
		{"`pooled_test`, 2×2", fourfold, fitted},
		{"`pooled_test`, 4×3", larger, fitted},
		{"`pooled_test`, 4×3, no association", newPopulation(4, 3, 0), fitted},
		{"`pooled_test`, 4×3, a new group", larger, pooledRejects},
	}
}

func pooledRejects(ctx context.Context, layers []*stats.Table, t *stats.Table) (verdict, error) {
	prior, err := stats.FitAssociation(ctx, layers)
	if err != nil {
		return verdict{}, err
	}
	pooled, err := prior.Pool(t)
	if err != nil {
		return verdict{}, err
	}
	return rejects(pooled.Test(ctx))
}

func (c layeredCheck) errorRate(ctx context.Context, l layering, samples int) (rate errorRate, err error) {
	rng := rand.New(rand.NewPCG(seed, 3))
	for range samples {
		tables, err := layering{l.layers + 1, l.rows}.draw(rng, c.population)
		if err != nil {
			return rate, err
		}
		v, err := c.run(ctx, tables[1:], tables[0])
		if err != nil {
			return rate, err
		}
		rate = rate.plus(v, samples)
	}
	return rate, nil
}

func layeredTable(ctx context.Context, settings int) (string, error) {
	header := []string{"Errors, %"}
	for _, l := range first(layerings, settings) {
		header = append(header, fmt.Sprintf("%d layers of %d", l.layers, l.rows))
	}
	out := newMarkdown(header...)
	for _, c := range layeredChecks() {
		row := []string{c.name}
		for _, l := range first(layerings, settings) {
			rate, err := c.errorRate(ctx, l, layeredSamples)
			if err != nil {
				return "", err
			}
			row = append(row, rate.String())
		}
		out.row(row...)
	}
	return out.String(), nil
}
