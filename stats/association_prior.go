package stats

import (
	"context"
	"slices"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// An AssociationPrior is the association that some groups share, and how far they stray from it.
// [FitAssociation] makes one, and [AssociationPrior.Pool] applies it to a group.
type AssociationPrior struct {
	// Groups counts those in which both variables vary. With under two there is nothing to pool.
	Groups int
	// Ratios is a table, by row and column, that has the shared odds ratios.
	Ratios [][]float64
	// Strength is how far groups stray in having more or less of that association, and Pattern in all other ways.
	Strength, Pattern Spread
	// Noise is the mean squared error of the shared association, where that of a sample of n is 1/n.
	Noise float64
	// Members lists the groups that made at least a hundredth of the fit. They lie nearer to it
	// than new data would, which [Pooled.Test] allows for.
	Members []Member
}

// A Member is a group that a prior was fitted to.
type Member struct {
	Fingerprint uint32  // of its counts
	Share       float64 // of the fit
}

// A fittedGroup is the state of one group while a prior is being fitted.
type fittedGroup struct {
	*raking
	size      float64 // its weight in the fit, in observations
	departure departure
}

// FitAssociation fits a prior to the tables of some groups, which have the same rows and columns.
//
// The shared odds ratios come from the log-linear model without a three-way interaction. Adding the
// tables up instead would invite Simpson's paradox. The tables may have 10⁶ cells, and 2·10⁷ in all
// among their non-empty rows and columns.
func FitAssociation(ctx context.Context, layers []*Table) (*AssociationPrior, error) {
	groups, err := informativeGroups(layers)
	if err != nil {
		return nil, err
	}
	p := &AssociationPrior{Groups: len(groups), Ratios: newGrid(len(layers[0].rows), len(layers[0].cols), 1)}
	p.Strength, p.Pattern = Spread{}.exp(), Spread{}.exp()
	if p.Groups < 2 {
		return p, nil
	}
	for round := range fitRounds {
		if round > 0 {
			total := totalSize(groups)
			for i := range groups {
				g := &groups[i]
				strength, pattern := p.blends(g.departure, g.n, g.room(total))
				g.size = g.n * min(strength.target, pattern.target)
			}
		}
		if err := p.fitRatios(ctx, groups); err != nil {
			return nil, err
		}
		total := totalSize(groups)
		p.Strength = fitSpread(Spread{}, len(groups), func(i int) Spread { return groups[i].departure.strength.likelihood(groups[i].n, groups[i].room(total)) })
		p.Pattern = fitSpread(Spread{}, len(groups), func(i int) Spread { return groups[i].departure.pattern.likelihood(groups[i].n, groups[i].room(total)) })
	}
	total := totalSize(groups)
	p.Noise += samplingNoise(groups)
	for _, g := range groups {
		if share := g.size / total; share >= 0.01 {
			p.Members = append(p.Members, Member{g.fingerprint(), share})
		}
	}
	return p, nil
}

// informativeGroups returns the groups in which both variables vary, with their first weights in
// the fit.
func informativeGroups(layers []*Table) (groups []fittedGroup, err error) {
	if err := checkLayers(layers); err != nil {
		return nil, err
	}
	var work int
	var sizes []float64
	for _, t := range layers {
		if work += t.liveRows * t.liveCols; work > maxRakingWork {
			return nil, fault.Limit.Errorf("the groups' tables have over %d cells in all; use fewer groups or levels", maxRakingWork)
		}
	}
	for _, t := range layers {
		if !t.constant() && t.n > 1 {
			groups, sizes = append(groups, fittedGroup{raking: newRaking(t)}), append(sizes, t.n)
		}
	}
	// Until the groups have shown how far they stray, none counts for more than the median one.
	slices.Sort(sizes)
	for i := range groups {
		groups[i].size = min(groups[i].n, sizes[len(sizes)/2])
	}
	return groups, checkDense(len(layers[0].rows), len(layers[0].cols))
}

func totalSize(groups []fittedGroup) (total float64) {
	for _, g := range groups {
		total += g.size
	}
	return total
}

// samplingNoise returns the variance of a mean of the groups, by their sizes, where that of one row is 1.
func samplingNoise(groups []fittedGroup) (noise float64) {
	total := totalSize(groups)
	for _, g := range groups {
		noise += g.size / total * g.size / total / g.n
	}
	return noise
}

// leastRoom bounds the room from below. Without it, the slightest departure of a group that makes
// most of the fit would look significant.
const leastRoom = 0.25

// room returns the factor by which a group's χ² against the fit is expected to fall short, because
// the group has drawn the fit toward itself. It is one less the group's share of the fit.
func (g *fittedGroup) room(total float64) float64 { return max(1-g.size/total, leastRoom) }

// fingerprint is a hash of the counts. Priors store it, so it must never change.
func (t *Table) fingerprint() uint32 {
	var h uint64
	for _, c := range t.cells {
		for _, n := range [...]uint64{uint64(c.Row), uint64(c.Col), uint64(c.Count)} {
			h = (h ^ h>>29 ^ (n + 1)) * 0x9e3779b97f4a7c15
		}
	}
	return uint32(h >> 32)
}
