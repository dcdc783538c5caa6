package main

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/sqlstat/sqlstat/stats"
)

const alpha = 0.05

// A null is a test and a way to draw samples under its null hypothesis.
type null struct {
	name string
	draw func(rng *rand.Rand, n int) sample
	test func(context.Context, *stats.Table, stats.TestOptions) (stats.StarTest, error)
}

func signNull(p0 float64) null {
	return null{
		fmt.Sprintf("sign, p₀ = %v", p0),
		population{2, 1, []float64{1 - p0, p0}}.draw,
		func(ctx context.Context, t *stats.Table, o stats.TestOptions) (stats.StarTest, error) {
			return stats.SignTest(ctx, t, stats.AutoLambda(), p0, o)
		},
	}
}

func homogeneityNull(rate float64) null {
	group := population{2, 1, []float64{1 - rate, rate}}
	return null{
		fmt.Sprintf("homogeneity, rate %v", rate),
		func(rng *rand.Rand, n int) sample {
			a, b := group.draw(rng, n/2).counts, group.draw(rng, n/2).counts
			return sample{2, []int64{a[0], b[0], a[1], b[1]}}
		},
		func(ctx context.Context, t *stats.Table, o stats.TestOptions) (stats.StarTest, error) {
			return stats.HomogeneityTest(ctx, t, stats.AutoLambda(), o)
		},
	}
}

func mcNemarNull(discordant float64) null {
	return null{
		fmt.Sprintf("McNemar, %v discordant", discordant),
		// The test does not tell the two concordant cells apart, so one holds both.
		population{2, 2, []float64{0, discordant / 2, discordant / 2, 1 - discordant}}.draw,
		func(ctx context.Context, t *stats.Table, o stats.TestOptions) (stats.StarTest, error) {
			return stats.McNemarTest(ctx, t, stats.AutoLambda(), 0.25, o)
		},
	}
}

// sizeTable lists how often each method rejects a true null hypothesis.
func sizeTable(ctx context.Context, settings int) (string, error) {
	rng := rand.New(rand.NewPCG(seed, 1))
	methods := []stats.Method{stats.Asymptotic, stats.Bootstrap, stats.Exact}
	out := newMarkdown("Test", "n", "Asymptotic", "Bootstrap", "Exact")
	for _, h := range first([]null{signNull(0.5), signNull(0.3), homogeneityNull(0.5), homogeneityNull(0.2), mcNemarNull(0.5), mcNemarNull(0.2)}, settings) {
		for _, n := range []int{10, 20, 50} {
			tables := h.tally(rng, n)
			row := []string{h.name, fmt.Sprint(n)}
			for _, m := range methods {
				size, err := h.size(ctx, tables, m)
				if err != nil {
					return "", err
				}
				row = append(row, fmt.Sprintf("%.3f", size))
			}
			out.row(row...)
		}
	}
	return out.String(), nil
}

// A tally is a sample and how often it was drawn. Small samples repeat, and
// the seed fixes a bootstrap, so each needs testing only once.
type tally struct {
	sample
	times int
}

func (h null) tally(rng *rand.Rand, n int) map[[4]int64]tally {
	tables := map[[4]int64]tally{}
	for range testSamples {
		s := h.draw(rng, n)
		var key [4]int64
		copy(key[:], s.counts)
		tables[key] = tally{s, tables[key].times + 1}
	}
	return tables
}

func (h null) size(ctx context.Context, tables map[[4]int64]tally, m stats.Method) (float64, error) {
	rejected := 0
	for _, s := range tables {
		t, err := s.table()
		if err != nil {
			return 0, err
		}
		result, err := h.test(ctx, t, stats.TestOptions{Method: m, Seed: seed})
		if err != nil {
			return 0, err
		}
		if result.PValue <= alpha {
			rejected += s.times
		}
	}
	return float64(rejected) / testSamples, nil
}
