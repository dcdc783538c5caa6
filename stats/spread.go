package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// This file estimates how far groups stray from what they share, for both kinds of prior.
//
// A group strays by τ, on a scale where sampling moves n observations by 1/√n. Its data then
// deserve the weight λ = nτ²/(1 + nτ²). Few groups say little about τ, so nothing is maximized:
// every τ on a grid keeps a probability, and λ is averaged over them.

// A Spread gives the probability that a group strays by τ, for τ from 10⁻⁴ to 1 in
// six steps to a factor of ten.
type Spread [25]float64

// tauSquared holds the τ² of each step of a [Spread].
var tauSquared = func() (squares Spread) {
	for k := range squares {
		squares[k] = math.Pow(10, float64(k+1-len(squares))/3)
	}
	return squares
}()

// Most groups stray by the common τ, and a few by about 3, 10 or 30 times as much, or by any
// amount. So a group that really differs keeps its own figure, and does not loosen the others.
var outliers = [...]struct {
	steps  int
	chance float64
}{{0, 0.899}, {3, 0.06}, {6, 0.03}, {9, 0.01}}

// anyStray is the chance that a group's τ is unrelated to the common one.
const anyStray = 0.001

// fitSpread returns the distribution of a group's τ, given all the groups' data and a flat prior on
// the common τ. logLikelihood returns one group's log likelihood at each step. common holds any
// further term of the log likelihood that belongs to no one group.
func fitSpread(common Spread, groups int, logLikelihood func(group int) Spread) Spread {
	for k, square := range tauSquared {
		common[k] += math.Log(square) / 2 // a step's width grows with τ
	}
	for g := range groups {
		likelihood := logLikelihood(g).exp()
		for k := range common {
			sum := anyStray / float64(len(common))
			for _, o := range outliers {
				sum += o.chance * likelihood[min(k+o.steps, len(common)-1)]
			}
			common[k] += math.Log(sum)
		}
	}
	var s Spread
	for k, chance := range common.exp() {
		s[k] += anyStray / float64(len(s))
		for _, o := range outliers {
			s[min(k+o.steps, len(s)-1)] += chance * o.chance
		}
	}
	return s
}

// exp turns logarithms into probabilities that sum to 1.
func (s Spread) exp() Spread {
	top := floats.Max(s[:])
	for k := range s {
		s[k] = math.Exp(s[k] - top)
	}
	floats.Scale(1/floats.Sum(s[:]), s[:])
	return s
}

// given returns the posterior of one group's τ, with s as the prior.
func (s *Spread) given(logLikelihood Spread) Spread {
	own := logLikelihood.exp()
	floats.Mul(own[:], s[:])
	floats.Scale(1/floats.Sum(own[:]), own[:])
	return own
}

// blend returns the mean weights of the data and the target, for n observations.
func (s *Spread) blend(n float64) (b blend) {
	for k, chance := range s {
		b.data += chance * n * tauSquared[k] / (1 + n*tauSquared[k])
		b.target += chance / (1 + n*tauSquared[k])
	}
	return b
}

func (s *Spread) check() error {
	if !(floats.Min(s[:]) > 1e-100 && math.Abs(floats.Sum(s[:])-1) < 0.01) {
		return fault.Data.Errorf("a prior's spread must be positive probabilities that sum to 1")
	}
	return nil
}

// fitRounds is how often a prior is fitted. Each round weighs the groups by how little they
// strayed in the last, so that a large and unusual group does not become everyone's target.
const fitRounds = 3

// checkLayers returns an error unless all the tables have one shape.
func checkLayers(layers []*Table) error {
	if len(layers) == 0 {
		return fault.Argument.Errorf("there must be at least one table, got none")
	}
	for _, t := range layers {
		if err := t.checkShape(len(layers[0].rows), len(layers[0].cols)); err != nil {
			return err
		}
	}
	return nil
}
