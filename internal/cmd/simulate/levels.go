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

// plus adds one verdict, out of so many in all.
func (r errorRate) plus(v verdict, verdicts int) errorRate {
	if v.erred {
		r.all += 100 / float64(verdicts)
	}
	if v.erred && !v.warned {
		r.unwarned += 100 / float64(verdicts)
	}
	return r
}

// errorRates returns the error rate of each check, by its name.
func (s survey) errorRates(ctx context.Context, tabulations []tabulation, samples int) (map[string]errorRate, error) {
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
				rates[c.name] = rates[c.name].plus(v, samples)
			}
		}
	}
	return rates, nil
}

// levelTables lists the error rates under weights, clusters and replicates, in percent.
func levelTables(ctx context.Context, settings int) (string, error) {
	var tables []string
	for _, surveys := range first([][]survey{weightedSurveys, clusteredSurveys, replicatedSurveys}, settings) {
		table, err := levelTable(ctx, first(surveys, settings), tabulations)
		if err != nil {
			return "", err
		}
		tables = append(tables, table)
	}
	return strings.Join(tables, "\n"), nil
}

// levelTable has a column for each survey and a row for each check.
func levelTable(ctx context.Context, surveys []survey, tabulations []tabulation) (string, error) {
	header, rates := []string{"Errors, %"}, make([]map[string]errorRate, len(surveys))
	var running errgroup.Group
	for i, s := range surveys {
		header = append(header, s.name)
		running.Go(func() (err error) {
			rates[i], err = s.errorRates(ctx, tabulations, surveySamples)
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
	return out.String(), nil
}
