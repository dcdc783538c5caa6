package main

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/sqlstat/sqlstat/stats"
)

// A verdict says whether a 5% test rejected its true hypothesis, or a 95% interval missed the
// truth. One that is undefined does neither.
type verdict struct{ erred, warned bool }

// A check is one test or interval.
type check struct {
	name string
	run  func(context.Context, *stats.Table) (verdict, error)
}

// A tabulation is one table of a sample, and the checks on it.
type tabulation struct {
	rows, cols int
	place      layout
	checks     []check
}

var tabulations = []tabulation{
	crossed(answer, region,
		check{"`chi2_test`, 4×3", chiSquare},
		check{"`g_test`, 4×3", func(_ context.Context, t *stats.Table) (verdict, error) { return rejects(stats.GTest(t), nil) }},
		check{"residual", func(_ context.Context, t *stats.Table) (verdict, error) {
			cells, err := stats.Residuals(t)
			if err != nil {
				return verdict{}, err
			}
			critical := distuv.StudentsT{Sigma: 1, Nu: t.DesignDF()}.Quantile(1 - alpha/2)
			return verdict{erred: math.Abs(cells[0].Adjusted) > critical}, nil
		}},
		check{"`crosstab_shares`", func(_ context.Context, t *stats.Table) (verdict, error) {
			shares, err := stats.Shares(t, stats.WithinColumn, stats.Wilson, 1-alpha)
			if err != nil {
				return verdict{}, err
			}
			return misses(shares[0].Interval, populationShares[answer][0]), nil
		}}),
	crossed(agree, group,
		check{"`homogeneity_test`", func(ctx context.Context, t *stats.Table) (verdict, error) {
			return starRejects(stats.HomogeneityTest(ctx, t, stats.AutoLambda(), stats.TestOptions{}))
		}},
		ratioCheck("`odds_ratio`", stats.OddsRatio), ratioCheck("`risk_ratio`", stats.RiskRatio)),
	alone(answer, check{"`chi2_gof_test`", func(_ context.Context, t *stats.Table) (verdict, error) {
		target, err := stats.CustomTarget(populationShares[answer])
		if err != nil {
			return verdict{}, err
		}
		return rejects(stats.GoodnessOfFit(t, target))
	}}),
	paired(change, 2, check{"`mcnemar_test`", func(ctx context.Context, t *stats.Table) (verdict, error) {
		return starRejects(stats.McNemarTest(ctx, t, stats.AutoLambda(), 0.25, stats.TestOptions{}))
	}}),
	paired(move, 3,
		check{"`bowker_test`", func(_ context.Context, t *stats.Table) (verdict, error) { return rejects(stats.BowkerTest(t)) }},
		check{"`stuart_maxwell_test`", func(_ context.Context, t *stats.Table) (verdict, error) { return rejects(stats.StuartMaxwellTest(t)) }}),
	alone(agree, shareChecks(agree)...),
	alone(rare, shareChecks(rare)...),
}

func crossed(x, y question, checks ...check) tabulation {
	return tabulation{len(populationShares[x]), len(populationShares[y]), func(r *respondent) (uint32, uint32) { return r.answers[x], r.answers[y] }, checks}
}

func alone(x question, checks ...check) tabulation {
	return tabulation{len(populationShares[x]), 1, func(r *respondent) (uint32, uint32) { return r.answers[x], 0 }, checks}
}

func paired(q question, levels uint32, checks ...check) tabulation {
	return tabulation{int(levels), int(levels), func(r *respondent) (uint32, uint32) { return r.answers[q] / levels, r.answers[q] % levels }, checks}
}

func rejects(t stats.Test, err error) (verdict, error) {
	return verdict{t.PValue <= alpha, t.Warning != ""}, err
}

func starRejects(t stats.StarTest, err error) (verdict, error) {
	return verdict{t.PValue <= alpha, t.Warning != ""}, err
}

func misses(i stats.Interval, truth float64) verdict {
	return verdict{truth < i.Lower || truth > i.Upper, i.Warning != ""}
}

func chiSquare(ctx context.Context, t *stats.Table) (verdict, error) {
	return rejects(stats.ChiSquareTest(ctx, t, stats.TestOptions{}))
}

func ratioCheck(name string, ratio func(t *stats.Table, add, level float64) (stats.Interval, error)) check {
	return check{name, func(_ context.Context, t *stats.Table) (verdict, error) {
		interval, err := ratio(t, 0, 1-alpha)
		return misses(interval, 1), err
	}}
}

// shareChecks are those of the share of a binary question.
func shareChecks(q question) []check {
	truth := populationShares[q][1]
	checks := []check{{fmt.Sprintf("`sign_test`, %.0f%%", 100*truth), func(ctx context.Context, t *stats.Table) (verdict, error) {
		return starRejects(stats.SignTest(ctx, t, stats.AutoLambda(), truth, stats.TestOptions{}))
	}}}
	for _, m := range []stats.Method{stats.Wilson, stats.Logit, stats.Beta} {
		checks = append(checks, check{fmt.Sprintf("`%s`, %.0f%%", m, 100*truth), func(_ context.Context, t *stats.Table) (verdict, error) {
			interval, err := stats.PropInterval(t, m, 1-alpha)
			return misses(interval, truth), err
		}})
	}
	return checks
}
