package main

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/sqlstat/sqlstat/stats"
)

// pooledRates pools the paired question over the three regions, and checks the first.
func (s survey) pooledRates(ctx context.Context, samples int) (test, interval errorRate, err error) {
	rng := rand.New(rand.NewPCG(seed, 4))
	for range samples {
		whole, err := s.draw(rng)
		if err != nil {
			return test, interval, err
		}
		pairs, err := whole.byRegion(paired(move, 3))
		if err != nil {
			return test, interval, err
		}
		shares, err := whole.byRegion(alone(agree))
		if err != nil {
			return test, interval, err
		}
		rejected, err := pooledRejects(ctx, pairs, pairs[0])
		if err != nil {
			return test, interval, err
		}
		posterior, err := pooledShare(ctx, shares)
		if err != nil {
			return test, interval, err
		}
		test = test.plus(rejected, samples)
		interval = interval.plus(misses(stats.Interval{Lower: posterior[0].Lower, Upper: posterior[0].Upper, Warning: posterior[0].Warning}, populationShares[agree][1]), samples)
	}
	return test, interval, nil
}

func (s surveySample) byRegion(tab tabulation) (tables []*stats.Table, err error) {
	for level := range uint32(len(populationShares[region])) {
		part := s
		part.rows = slices.DeleteFunc(slices.Clone(s.rows), func(r respondent) bool { return r.answers[region] != level })
		t, err := part.table(tab.rows, tab.cols, tab.place)
		if err != nil {
			return nil, err
		}
		tables = append(tables, t)
	}
	return tables, nil
}

func pooledSurveyTable(ctx context.Context, settings int) (string, error) {
	header, tests, intervals := []string{"Errors, %"}, []string{"`pooled_test`, 3×3"}, []string{"`prop_pooled`, 30%"}
	for _, s := range first(measureSurveys[1:], settings) {
		test, interval, err := s.pooledRates(ctx, layeredSamples)
		if err != nil {
			return "", err
		}
		header, tests, intervals = append(header, s.name), append(tests, test.String()), append(intervals, interval.String())
	}
	out := newMarkdown(header...)
	out.row(tests...)
	out.row(intervals...)
	return out.String(), nil
}
