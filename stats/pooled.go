package stats

import (
	"cmp"
	"context"
	"math"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// maxRatio bounds a prior's ratios and their inverses, so that raking cannot overflow.
const maxRatio = 1e30

// Check returns an error unless p could have come from [FitAssociation].
func (p *AssociationPrior) Check() error {
	for _, row := range p.Ratios {
		for _, ratio := range row {
			if !(ratio >= 1/maxRatio && ratio <= maxRatio) {
				return fault.Data.Errorf("a prior's ratios must be between %g and %g, got %v", 1/maxRatio, maxRatio, ratio)
			}
		}
	}
	for _, m := range p.Members {
		if !(m.Share >= 0 && m.Share <= 1) {
			return fault.Data.Errorf("a member's share must be between 0 and 1, got %v", m.Share)
		}
	}
	if !(p.Noise >= 0 && p.Noise <= maxRatio) {
		return fault.Data.Errorf("a prior's noise must be between 0 and %g, got %v", maxRatio, p.Noise)
	}
	return cmp.Or(p.Strength.check(), p.Pattern.check())
}

// A Pooled is one group's table under an [AssociationPrior].
type Pooled struct {
	// Lambda is the weight on the group's data, and CommonV Cramér's V of its target: the table with
	// the group's margins and the shared odds ratios. Both are NaN if a variable is constant.
	Lambda, CommonV float64

	*raking
	target    []float64
	departure departure
	room      float64 // by how much the error of the prior widens, or narrows, the group's χ²
}

// Pool applies the prior to a group, which need not be one that it was fitted to. The table's rows
// and columns are the prior's, followed by any new levels. With nothing to pool, the target is
// independence and λ is that of [AutoLambda].
func (p *AssociationPrior) Pool(t *Table) (*Pooled, error) {
	if err := checkDense(t.liveRows, t.liveCols); err != nil {
		return nil, err
	}
	g := &Pooled{Lambda: math.NaN(), CommonV: math.NaN(), raking: newRaking(t), room: math.NaN()}
	if t.constant() {
		return g, nil
	}
	g.target = g.rake(g.gather(make([]float64, 0, len(g.observed)), p.Ratios), 1e-10)
	g.departure = g.departureFrom(g.target)
	phiSquared := 0.0
	for k, share := range g.target {
		if rc := g.independent(k); rc > 0 {
			phiSquared += (share - rc) / rc * (share - rc)
		}
	}
	g.CommonV = clamp(math.Sqrt(phiSquared/float64(min(t.liveRows, t.liveCols)-1)), 0, 1)
	if p.Groups < 2 {
		g.Lambda = AutoLambda().towardIndependence(t, t.phiSquared()).data
		return g, nil
	}
	g.room = max(1-2*p.shareOf(t)+t.n*p.Noise, leastRoom)
	strength, pattern := p.blends(g.departure, t.n, g.room)
	g.Lambda = g.lambda(g.target, g.departure, strength.data, pattern.data)
	return g, nil
}

// shareOf returns a table's share of the fit, or 0 if it is none of the prior's members.
func (p *AssociationPrior) shareOf(t *Table) float64 {
	fingerprint := t.fingerprint()
	for _, m := range p.Members {
		if m.Fingerprint == fingerprint {
			return m.Share
		}
	}
	return 0
}

// Table returns the estimate λp + (1−λ)t. It is for measures at λ = 1, such as [CramersVStar]
// and [MutualInformation], and not for tests.
func (g *Pooled) Table() *Table {
	if g.constant() {
		return g.raking.Table
	}
	cells := make([]Cell, 0, len(g.target))
	for k, t := range g.target {
		cells = append(cells, Cell{Row: g.rows[k/len(g.cols)], Col: g.cols[k%len(g.cols)], Weight: g.Lambda*g.observed[k] + (1-g.Lambda)*t})
	}
	return g.withShares(cells)
}

// withShares returns a table of the shape and size of t whose shares are the weights of some cells.
func (t *Table) withShares(cells []Cell) *Table {
	estimate := &Table{cells: cells[:0], survey: true, scale: 1, observations: t.observations, n: t.n, kish: t.n}
	for _, c := range cells {
		if c.Count, c.Square = 1, c.Weight*c.Weight; c.Weight > 1/maxWeightRatio {
			estimate.cells = append(estimate.cells, c)
		}
	}
	estimate.sumMargins(len(t.rows), len(t.cols))
	return estimate
}

// Test asks whether the group's odds ratios differ from the shared ones. Its statistic is Pearson's
// χ² against the target, allowing for the error of the target, on (I−1)(J−1) degrees of freedom.
// On a survey table it is corrected as [ChiSquareTest] is.
func (g *Pooled) Test(ctx context.Context) (Test, error) {
	switch {
	case g.constant():
		return g.noDegreesOfFreedom(Asymptotic), nil
	case math.IsNaN(g.room):
		return undefinedTest(Asymptotic, "the prior has under two groups in which both columns vary, so there is no shared association to differ from; fit it to more groups"), nil
	}
	var expected expectations
	for _, t := range g.target {
		expected.add(1, g.n*t)
	}
	t, distance := g.raking.Table, g.departure.strength.distance+g.departure.pattern.distance
	return quadraticTest{perObservation(distance / g.room), t.df(), t.independenceContrasts, t.sparseWarning(expected, adviceMerge)}.run(ctx, t)
}
