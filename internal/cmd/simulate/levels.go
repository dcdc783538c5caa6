package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"

	"golang.org/x/sync/errgroup"
)

// An errorRate is the percentage of samples in which a check errs, and in which it does so with no warning.
type errorRate struct{ all, unwarned float64 }

// String tells the second figure only where the first is well over the level.
func (r errorRate) String() string {
	if r.all < 7.45 {
		return fmt.Sprintf("%.1f", r.all)
	}
	return fmt.Sprintf("%.1f (%.1f)", r.all, r.unwarned)
}

// errorRates returns that of each check, by its name.
func (s survey) errorRates(ctx context.Context, samples int) (map[string]errorRate, error) {
	rng, rates := rand.New(rand.NewPCG(seed, 2)), map[string]errorRate{}
	for range samples {
		sample, err := s.draw(rng)
		if err != nil {
			return nil, err
		}
		for _, tab := range tabulations {
			t, err := sample.table(tab.rows, tab.cols, tab.place)
			if err != nil {
				return nil, err
			}
			for _, c := range tab.checks {
				v, err := c.run(ctx, t)
				if err != nil {
					return nil, err
				}
				rate := rates[c.name]
				if v.erred {
					rate.all += 100 / float64(samples)
				}
				if v.erred && !v.warned {
					rate.unwarned += 100 / float64(samples)
				}
				rates[c.name] = rate
			}
		}
	}
	return rates, nil
}

// levelTables lists the error rates under weights, clusters and replicates, in percent.
func levelTables(ctx context.Context) (string, error) {
	var tables []string
	for _, surveys := range [][]survey{weightedSurveys, clusteredSurveys, replicatedSurveys} {
		header, rates := []string{"Errors, %"}, make([]map[string]errorRate, len(surveys))
		var running errgroup.Group
		for i, s := range surveys {
			header = append(header, s.name)
			running.Go(func() (err error) {
				rates[i], err = s.errorRates(ctx, surveySamples)
				return err
			})
		}
		if err := running.Wait(); err != nil {
			return "", err
		}
		out := newMarkdown(header...)
		for _, tab := range tabulations {
			for _, c := range tab.checks {
				row := []string{c.name}
				for _, rate := range rates {
					row = append(row, rate[c.name].String())
				}
				out.row(row...)
			}
		}
		tables = append(tables, out.String())
	}
	return strings.Join(tables, "\n"), nil
}
