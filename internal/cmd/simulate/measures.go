package main

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/stats"
)

// The checks of the measures with errors. The intervals are tried on the paired question, whose
// two answers are associated, and the tests on questions that are independent.

var measureSurveys = []survey{
	plain(100), plain(1000), weightedSurveys[1], weightedSurveys[2], clusteredSurveys[1], clusteredSurveys[2], replicatedSurveys[1],
}

func plain(n int) survey {
	return survey{fmt.Sprint("plain, n = ", n), func(rng *rand.Rand) (surveySample, error) {
		return surveySample{rows: drawRows(rng, n, atRandom), finish: func(s *layers.Stack) (*counts.Table, error) {
			t, err := s.Total()
			if err == nil {
				t.Survey = false
			}
			return t, err
		}}, nil
	}}
}

var measureTabulations = []tabulation{
	paired(move, 3, each(intervalCheck, stats.GammaMeasure, stats.TauBMeasure, stats.TauCMeasure, stats.SomersDMeasure, stats.SpearmanMeasure,
		stats.KappaMeasure, stats.GKLambdaMeasure, stats.GKTauMeasure, stats.UncertaintyMeasure, stats.InformationMeasure, stats.CramersVMeasure)...),
	crossed(agree, group, check{"`risk_difference`", func(_ context.Context, t *stats.Table) (verdict, error) {
		interval, err := stats.RiskDifference(t, 1-alpha)
		return misses(interval, 0), err
	}}, pValueCheck(stats.KappaMeasure)),
	crossed(answer, region, append(
		each(pValueCheck, stats.GammaMeasure, stats.SpearmanMeasure, stats.GKLambdaMeasure, stats.GKTauMeasure, stats.InformationMeasure),
		check{"`trend_test`", func(_ context.Context, t *stats.Table) (verdict, error) {
			return rejects(stats.TrendTest(t, []float64{1, 2, 3, 4}, []float64{1, 2, 3}))
		}})...),
}

func each(of func(stats.Measure) check, measures ...stats.Measure) (checks []check) {
	for _, m := range measures {
		checks = append(checks, of(m))
	}
	return checks
}

// intervalCheck takes the measure of the population's own table as the truth.
func intervalCheck(m stats.Measure) check {
	whole := sample{cols: 3}
	for _, share := range populationShares[move] {
		whole.counts = append(whole.counts, int64(share*100+0.5))
	}
	return check{fmt.Sprintf("`%s`", m), func(ctx context.Context, t *stats.Table) (verdict, error) {
		population, err := whole.table()
		if err != nil {
			return verdict{}, err
		}
		truth, err := stats.AssociationInterval(ctx, population, m, stats.Unweighted, 1-alpha)
		if err != nil {
			return verdict{}, err
		}
		a, err := stats.AssociationInterval(ctx, t, m, stats.Unweighted, 1-alpha)
		return misses(a.Interval, truth.Estimate), err
	}}
}

func pValueCheck(m stats.Measure) check {
	return check{fmt.Sprintf("p of `%s`", m), func(ctx context.Context, t *stats.Table) (verdict, error) {
		a, err := stats.AssociationInterval(ctx, t, m, stats.Unweighted, 1-alpha)
		return verdict{a.PValue <= alpha, a.Warning != ""}, err
	}}
}
