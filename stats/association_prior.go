package stats

import (
	"context"
	"math"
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

// fitRatios fits the shared odds ratios by iterative proportional fitting. Each step rakes the
// ratios to every group's margins, and then corrects them so that the raked tables add up to
// [sharedCounts]. It sets p.Ratios, the part of p.Noise that is bias, and each group's departure.
func (p *AssociationPrior) fitRatios(ctx context.Context, groups []fittedGroup) error {
	const mostSteps, tolerance = 200, 1e-3
	wanted, bias := sharedCounts(groups, len(p.Ratios), len(p.Ratios[0]))
	p.Noise = bias
	fitted := newGrid(len(wanted), len(wanted[0]), 0)
	var own []float64
	for step, off := 0, 1.0; step < mostSteps && off > tolerance/math.Sqrt(totalSize(groups)); step++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, g := range groups {
			own = g.gather(own[:0], p.Ratios)
			g.sweep(own)
			g.addTo(fitted, g.scale(own), g.size)
		}
		off = 0
		for i, row := range fitted {
			for j, count := range row {
				if row[j] = 0; count > 0 {
					p.Ratios[i][j] = clamp(p.Ratios[i][j]*wanted[i][j]/count, 1/maxRatio, maxRatio)
					off = max(off, math.Abs(wanted[i][j]/count-1))
				}
			}
		}
	}
	for i := range groups {
		g := &groups[i]
		own = g.gather(own[:0], p.Ratios)
		g.departure = g.departureFrom(g.rake(own, 1e-6))
	}
	return nil
}

// sharedCounts returns the sum of the groups' tables, shrunk toward the sum that independence in
// each would give, and the squared bias of that per degree of freedom. The shrinking takes out what
// chance alone adds to φ², and leaves no cell empty that some group could have filled.
func sharedCounts(groups []fittedGroup, rows, cols int) (counts [][]float64, bias float64) {
	counts, excess := newGrid(rows, cols, 0), newGrid(rows, cols, 0)
	var own []float64
	for _, g := range groups {
		own = own[:0]
		for _, r := range g.r {
			for _, c := range g.c {
				own = append(own, r*c)
			}
		}
		g.addTo(counts, own, g.size)
		for k, p := range g.observed {
			own[k] = p - own[k]
		}
		// Given its margins, a small table overstates its departure by n/(n−1).
		g.addTo(excess, own, g.size*(1-1/g.n))
	}
	chiSquare, df, usedCols := 0.0, 1.0, make([]bool, cols)
	for i, row := range counts {
		df -= oneIf(slices.Max(row) > 0)
		for j, expected := range row {
			if expected > 0 {
				chiSquare += excess[i][j] / expected * excess[i][j]
				df, usedCols[j] = df+oneIf(usedCols[j]), true
			}
		}
	}
	// Only sampling counts as chance here. Groups that stray have small sizes, but still show an association.
	noise := samplingNoise(groups)
	df, chiSquare = max(df, 1), chiSquare/totalSize(groups)/noise
	kept := math.Sqrt(clamp(1-df/max(chiSquare, df), 0, 1-1e-9))
	for i, row := range counts {
		for j := range row {
			row[j] += kept * excess[i][j]
		}
	}
	return counts, (1 - kept) * (1 - kept) * chiSquare / df * noise
}

// addTo adds factor·own to a grid of all the rows and columns. own has a number for each cell of
// the group's non-empty rows and columns.
func (g *raking) addTo(grid [][]float64, own []float64, factor float64) {
	for i, row := range g.rows {
		for j, col := range g.cols {
			grid[row][col] += factor * own[i*len(g.cols)+j]
		}
	}
}

func newGrid(rows, cols int, fill float64) [][]float64 {
	return slices.Collect(slices.Chunk(slices.Repeat([]float64{fill}, rows*cols), max(cols, 1)))
}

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
