package finding

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/prior"
	"github.com/sqlstat/sqlstat/stats"
)

// Pooled is a group's association in the light of all groups. NaN stands for NULL.
type Pooled struct {
	V      float64 // cramers_v_star under the association_prior
	Common float64 // V of the shared association, at the group's margins
	PValue float64 // of pooled_test
}

// Pool fits a prior to tables[:fitted], and applies it to every table. x and y list all the levels.
// Tables too large to pool give NaN.
func Pool(ctx context.Context, x, y []category.Level, tables []*counts.Table, fitted int) ([]Pooled, error) {
	nan := math.NaN()
	all := slices.Repeat([]Pooled{{nan, nan, nan}}, len(tables))
	groups, shared, err := fit(ctx, x, y, tables, fitted)
	if errors.Is(err, fault.Limit) {
		return all, nil
	}
	for g := 0; g < len(groups) && err == nil; g++ {
		if len(tables[g].Cells) > 0 {
			all[g], err = apply(ctx, shared, groups[g])
		}
	}
	return all, err
}

// fit puts the tables on the levels x and y, dropping any others.
func fit(ctx context.Context, x, y []category.Level, tables []*counts.Table, fitted int) ([]*stats.Table, *stats.AssociationPrior, error) {
	onto := counts.NewAlignment(x, y)
	groups := make([]*stats.Table, len(tables))
	for g, t := range tables {
		moved, err := onto.Restrict(t)
		if err == nil {
			groups[g], err = moved.Stats()
		}
		if err != nil {
			return nil, nil, err
		}
	}
	shared, err := stats.FitAssociation(ctx, groups[:fitted])
	if err == nil {
		prior.Round(shared) // so that the figures are those of a query, to the last digit
	}
	return groups, shared, err
}

func apply(ctx context.Context, shared *stats.AssociationPrior, t *stats.Table) (Pooled, error) {
	pooled, err := shared.Pool(t)
	if err != nil {
		return Pooled{}, err
	}
	test, err := pooled.Test(ctx)
	classical, _ := stats.FixedLambda(1) // 1 is in range
	return Pooled{stats.CramersVStar(pooled.Table(), classical), pooled.CommonV, test.PValue}, err
}

// A CoreTester refits the prior on the levels of a group's core. Many groups have
// the same core, and a fit for each would take time in the square of their number.
type CoreTester struct {
	Tables []*counts.Table
	Fitted int // how many of them make the prior, as in [Pool]

	fits []coreFit
}

type coreFit struct {
	core   *counts.Table
	groups []*stats.Table
	prior  *stats.AssociationPrior
}

// PValue returns that of pooled_test for group g, on the levels of its core.
// It is 1 if that test has a warning, or there is no core.
func (c *CoreTester) PValue(ctx context.Context, g int) (float64, error) {
	core, err := Core(c.Tables[g])
	if err != nil || core == nil {
		return 1, err
	}
	k := slices.IndexFunc(c.fits, func(f coreFit) bool { return slices.Equal(f.core.X, core.X) && slices.Equal(f.core.Y, core.Y) })
	if k < 0 {
		groups, shared, err := fit(ctx, core.X, core.Y, c.Tables, c.Fitted)
		if err != nil {
			return 1, err
		}
		k, c.fits = len(c.fits), append(c.fits, coreFit{core, groups, shared})
	}
	pooled, err := c.fits[k].prior.Pool(c.fits[k].groups[g])
	if err != nil {
		return 1, err
	}
	test, err := pooled.Test(ctx)
	if test.Warning != "" {
		return 1, err
	}
	return test.PValue, err
}
