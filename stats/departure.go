package stats

import (
	"math"
)

// A group departs from the shared association in two ways: it has more or less of it, or it has
// another pattern. Real groups often differ far more in the first, so each has its own [Spread].
//
// With u = t − rc for the target t, the departure p − t splits into αu and a rest that is
// uncorrelated with it. Pearson's χ² splits likewise, into 1 degree of freedom and the others.

// A departure is the difference between a group's table and its raked target.
type departure struct {
	alpha             float64
	strength, pattern chiSquarePart
}

// A chiSquarePart is one component of Pearson's χ²/n, with its degrees of freedom, which may be 0.
type chiSquarePart struct{ distance, df float64 }

// departureFrom splits the group's difference from a raked target into strength and pattern.
func (g *raking) departureFrom(target []float64) (d departure) {
	var whole, along, length float64
	for k, t := range target {
		if t > 0 {
			gap, u := g.observed[k]-t, t-g.independent(k)
			whole, along, length = whole+gap/t*gap, along+gap/t*u, length+u/t*u
		}
	}
	// A target that is independent, but for rounding, has no direction.
	if length > 1e-14 {
		d.alpha, d.strength = along/length, chiSquarePart{along / length * along, 1}
	}
	if g.df() > d.strength.df {
		d.pattern = chiSquarePart{max(whole-d.strength.distance, 0), g.df() - d.strength.df}
	}
	return d
}

// independent returns rc for a cell, by its index in a raked table.
func (g *raking) independent(k int) float64 { return g.r[k/len(g.c)] * g.c[k%len(g.c)] }

// likelihood returns the log likelihood of each τ, given this part in n observations. At each τ its
// χ² is room·(1 + nτ²) times a χ² variable, where room allows for the error of the target.
func (p chiSquarePart) likelihood(n, room float64) (logs Spread) {
	if p.df == 0 {
		return logs
	}
	for k, square := range tauSquared {
		inflation := 1 + n*square
		logs[k] = -(p.df*math.Log(inflation) + (n-1)*p.distance/room/inflation) / 2
	}
	return logs
}

// blends returns the posterior mean λ of a group's strength, and that of its pattern.
func (p *AssociationPrior) blends(d departure, n, room float64) (strength, pattern blend) {
	blendOf := func(s *Spread, of chiSquarePart) blend {
		if of.df == 0 {
			return blend{0, 1}
		}
		own := s.given(of.likelihood(n, room))
		return own.blend(n)
	}
	return blendOf(&p.Strength, d.strength), blendOf(&p.Pattern, d.pattern)
}

// lambda returns the one weight at which λp + (1−λ)t has the φ² that the group can be expected to
// have, or the nearest to it. That is the φ² of the posterior mean plus the posterior variance of
// the pattern. Without the latter, shrinking would understate every association.
func (g *raking) lambda(target []float64, d departure, strength, pattern float64) float64 {
	// φ² at λ, less the target's, is 2λ·shared + λ²·own.
	var shared, own float64
	wanted := pattern * max(d.pattern.df+d.strength.df-1, 0) / g.n
	for k, t := range target {
		if rc := g.independent(k); rc > 0 {
			gap, u := g.observed[k]-t, t-rc
			kept := strength*d.alpha*u + pattern*(gap-d.alpha*u)
			shared, own, wanted = shared+u/rc*gap, own+gap/rc*gap, wanted+(2*u+kept)/rc*kept
		}
	}
	guess := (strength*d.strength.distance + pattern*d.pattern.distance) / (d.strength.distance + d.pattern.distance)
	if !(own > 0) || math.IsNaN(guess) {
		return max(strength, pattern)
	}
	// The parabola has the wanted height at lowest ± reach. Take the side of a plain average of the weights.
	lowest := -shared / own
	reach := math.Sqrt(max(lowest*lowest+wanted/own, 0))
	if guess < lowest || lowest+reach > 1 && lowest > 0.5 {
		reach = -reach
	}
	return clamp(lowest+reach, 0, 1)
}
