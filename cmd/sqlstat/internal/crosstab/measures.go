// Package crosstab describes one two-way table for a reader: how strong its
// association is, and how it looks with labels, margins and residuals. The
// prompt's .crosstab and the report both draw on it.
package crosstab

import (
	"context"
	"errors"
	"math"
	"regexp"
	"strings"

	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/warn"
	"github.com/sqlstat/sqlstat/stats"
)

// Measures are what the SQL functions give for a table, with lambda 'auto'.
// NaN stands for NULL.
type Measures struct {
	N           int64
	Lambda      float64    // auto_lambda
	V           float64    // cramers_v_star
	ClassicalV  float64    // cramers_v_star with lambda 1
	MI          float64    // reg_mi
	Uncertainty float64    // reg_uncertainty
	Test        stats.Test // chi2_test
}

// Measure computes the measures of t, which may be empty.
func Measure(ctx context.Context, t *counts.Table) (Measures, error) {
	if len(t.Cells) == 0 {
		nan := math.NaN()
		return Measures{0, nan, nan, nan, nan, nan, stats.Test{PValue: nan, Warning: "no row has an answer in both columns"}}, nil
	}
	counts, err := t.Stats()
	if err != nil {
		return Measures{}, err
	}
	auto, target := stats.AutoLambda(), stats.IndependenceTarget()
	classical, _ := stats.FixedLambda(1) // 1 is in range
	m := Measures{N: int64(counts.N()), V: stats.CramersVStar(counts, auto), ClassicalV: stats.CramersVStar(counts, classical)}
	var errs [4]error
	m.Lambda, errs[0] = stats.EstimateLambda(counts, target)
	m.MI, errs[1] = stats.MutualInformation(counts, auto, target)
	m.Uncertainty, errs[2] = stats.Uncertainty(counts, auto, target)
	m.Test, errs[3] = Test(ctx, counts)
	return m, errors.Join(errs[:]...)
}

// sqlAdvice matches advice that only a caller of the SQL function can follow.
var sqlAdvice = regexp.MustCompile(`use [\w ]*method=\w+`)

// Test is chi2_test, with advice that a user of the command can follow.
func Test(ctx context.Context, t *stats.Table) (stats.Test, error) {
	test, err := stats.ChiSquareTest(ctx, t, stats.TestOptions{})
	if strings.Contains(test.Warning, "method=") { // far quicker than the pattern
		test.Warning = sqlAdvice.ReplaceAllString(test.Warning, warn.MergeLevels)
	}
	return test, err
}
