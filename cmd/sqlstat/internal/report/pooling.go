package report

import (
	"context"
	"math"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/finding"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/stats"
)

// Pooling is what the other groups say about a pair. Without By it is not filled in.
type Pooling struct {
	finding.Pooled
	Q       float64 // the adjusted p-value of pooled_test
	Differs bool    // Q is small, and stays so without the rare levels
}

// pool fills in one link. As in association_prior, the NULL group has no part in
// the fit, unless it is the only one.
func (r *Report) pool(ctx context.Context, link int, tables []*counts.Table) error {
	l, named := &r.Links[link], len(tables)
	if named > 1 && r.Groups[named-1].Level.IsMissing() {
		named--
	}
	all, err := finding.Pool(ctx, l.X.Levels, l.Y.Levels, tables, named)
	for g, pooled := range all {
		r.Groups[g].Pairs[link].Pooling.Pooled = pooled
	}
	return err
}

// judgeDifferences adjusts the p-values of pooled_test over all pairs and groups.
func (r *Report) judgeDifferences() {
	var plain, sure []float64
	for p := range r.pairs {
		plain, sure = append(plain, p.Pooling.PValue), append(sure, p.Pooling.SureP)
	}
	plain, sure = stats.BenjaminiHochberg(plain), stats.BenjaminiHochberg(sure)
	for p := range r.pairs {
		p.Pooling.Q, p.Pooling.Differs = plain[0], sure[0] < falseDiscoveryRate && !p.Overlaps
		plain, sure = plain[1:], sure[1:]
	}
}

// differenceScores rates each link by the group that most surely differs in it.
func (r *Report) differenceScores() []float64 {
	scores := make([]float64, len(r.Links))
	for _, g := range r.Groups {
		for i := range g.Pairs {
			if p := g.Pairs[i].Pooling; p.Differs {
				scores[i] = max(scores[i], -math.Log(p.SureP))
			}
		}
	}
	return scores
}
