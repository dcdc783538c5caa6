// Package prior gives the priors of the stats package their levels and their stored form.
//
// The stats package knows a level only by its index. So a [Prior] remembers the levels that it was
// fitted on, and [Prior.Align] puts a group's table in that order before the prior is applied.
package prior

import (
	"context"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/stats"
)

// A Prior is what some groups share: an association, or the shares of one column. It is immutable.
type Prior struct {
	X, Y []category.Level
	// One of these is nil.
	Association *stats.AssociationPrior
	Shares      *stats.SharePrior

	alignment *counts.Alignment
}

// Fit returns the prior of some groups' tables, which have the kind and the levels of like.
func Fit(ctx context.Context, like *counts.Table, groups []*stats.Table) (p *Prior, err error) {
	p = &Prior{X: like.X, Y: like.Y, alignment: counts.NewAlignment(like.X, like.Y)}
	if like.OneColumn {
		p.Shares, err = stats.FitShares(ctx, groups)
	} else {
		p.Association, err = stats.FitAssociation(ctx, groups)
	}
	return p, err
}

// Align returns t on the prior's levels, followed by any new ones, which is how the stats package
// takes it. A prior that knows none of a column's levels was made for another column, and is an error.
func (p *Prior) Align(t *counts.Table) (*counts.Table, error) {
	t, err := p.alignment.Move(t)
	if err != nil || len(t.X) == len(p.X) && len(t.Y) == len(p.Y) {
		return t, err
	}
	rows, cols := counts.Filled(t)
	meetsX, meetsY := slices.Contains(rows[:len(p.X)], true), slices.Contains(cols[:len(p.Y)], true)
	// A small group may hold one level of a column, and that a new one. No prior could change its association.
	switch newX, newY := t.X[len(p.X):], t.Y[len(p.Y):]; {
	case !meetsX && (len(newX) > 1 || !meetsY || t.OneColumn):
		return nil, mismatch("x", p.X, newX)
	case !meetsY && len(newY) > 1:
		return nil, mismatch("y", p.Y, newY)
	}
	return t, nil
}

func mismatch(column string, known, got []category.Level) error {
	return fault.Unsuitable.Errorf("the prior's levels of %s (%s) do not meet the table's (%s); fit it to the same columns, in the same order, and to data that have these levels",
		column, category.List(known), category.List(got))
}

// NewLevels returns the levels of an aligned table that the prior lacks.
func (p *Prior) NewLevels(t *counts.Table) []category.Level {
	return slices.Concat(t.X[len(p.X):], t.Y[len(p.Y):])
}

// Estimate returns the pooled shares of an aligned table, for a measure at λ = 1.
func (p *Prior) Estimate(t *stats.Table) (*stats.Table, error) {
	if p.Shares != nil {
		return p.Shares.Table(t)
	}
	pooled, err := p.Association.Pool(t)
	if err != nil {
		return nil, err
	}
	return pooled.Table(), nil
}

// Binary returns a share prior with failures in row 0 and successes in row 1, however they are spelt.
func (p *Prior) Binary() (*stats.SharePrior, error) {
	folded := *p.Shares
	folded.Counts = make([]float64, 2)
	for i, l := range p.X {
		switch success, ok := category.Outcome(l); {
		case !ok:
			return nil, fault.Unsuitable.Errorf("the prior's levels (%s) do not meet those of a binary column; fit it to the same expression, as in share_prior(x = %s, layer), or use pooled_shares",
				category.List(p.X), l.Quoted())
		case success:
			folded.Counts[1] += p.Shares.Counts[i]
		default:
			folded.Counts[0] += p.Shares.Counts[i]
		}
	}
	return &folded, nil
}
