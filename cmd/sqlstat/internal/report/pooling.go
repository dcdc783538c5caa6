package report

import (
	"context"
	"math"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/finding"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// Pooling is what the other groups say about a pair. Without By it is not filled in.
type Pooling struct {
	finding.Pooled
	Q float64 // the adjusted p-value of pooled_test

	// These are set by [Report.Summarize].
	Differs bool    // Q is small, and stays so without the rare levels
	sureP   float64 // the larger of the p-values with and without them
}

// fitted returns how many groups make the prior. As in association_prior, the
// NULL group has no part in it, unless it is the only one.
func (r *Report) fitted() int {
	n := len(r.Groups)
	if n > 1 && r.Groups[n-1].Level.IsMissing() {
		return n - 1
	}
	return n
}

// pool fills in one link.
func (r *Report) pool(ctx context.Context, link int, tables []*counts.Table) error {
	l := &r.Links[link]
	all, err := finding.Pool(ctx, l.X.Levels, l.Y.Levels, tables, r.fitted())
	for g, pooled := range all {
		r.Groups[g].Pairs[link].Pooling = Pooling{Pooled: pooled, sureP: pooled.PValue}
	}
	return err
}

// adjustDifferences adjusts the p-values of pooled_test over all pairs and groups.
func (r *Report) adjustDifferences() {
	for p, q := range r.adjusted(func(p *Pair) float64 { return p.Pooling.PValue }) {
		p.Pooling.Q = q
	}
}

// confirmDifferences sets Differs. It counts the pairs with a small Q again, and repeats their test
// without the rare levels. The larger of the two p-values stands, so the other pairs need no second
// test.
func (r *Report) confirmDifferences(ctx context.Context) error {
	mayDiffer := func(p *Pair) bool { return p.Pooling.Q < falseDiscoveryRate }
	var links []int
	var requests []source.Request
	for i, l := range r.Links {
		if slices.ContainsFunc(r.across(i), mayDiffer) {
			links, requests = append(links, i), append(requests, source.Request{X: l.X.Variable, Y: l.Y.Variable})
		}
	}
	err := r.Count(ctx, requests, func(i int, tables []*counts.Table) error {
		cores := finding.CoreTester{Tables: tables, Fitted: r.fitted()}
		for g, p := range r.across(links[i]) {
			if mayDiffer(p) {
				again, err := cores.PValue(ctx, g)
				if err != nil {
					return err
				}
				p.Pooling.sureP = max(p.Pooling.PValue, again)
			}
		}
		return nil
	})
	for p, q := range r.adjusted(func(p *Pair) float64 { return p.Pooling.sureP }) {
		p.Pooling.Differs = q < falseDiscoveryRate && !p.Overlaps
	}
	return err
}

// differenceScores rates each link by the group that most surely differs in it.
func (r *Report) differenceScores() []float64 {
	scores := make([]float64, len(r.Links))
	for _, g := range r.Groups {
		for i := range g.Pairs {
			if p := g.Pairs[i].Pooling; p.Differs {
				scores[i] = max(scores[i], -math.Log(p.sureP))
			}
		}
	}
	return scores
}
