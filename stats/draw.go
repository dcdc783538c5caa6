package stats

import (
	"math"
	"math/rand/v2"
)

// This file makes the random draws of the bootstrap and permutation methods.

// pollEvery is the number of draws between two looks at a context: a
// millisecond or two.
const pollEvery = 2048

// newSource returns the generator for a seed. PCG's output is fixed by its
// specification, so a seed means the same on every platform and Go release.
func newSource(seed uint64) *rand.PCG { return rand.NewPCG(seed, 0x73716c73746174) }

// uniform returns a number strictly between 0 and 1.
func uniform(src *rand.PCG) float64 { return (float64(src.Uint64()>>12) + 0.5) / (1 << 52) }

// draw returns an exact sample from d in constant expected time.
//
// It rejects from an envelope that is flat at the height of the mode for a
// standard deviation on either side, and geometric beyond. By log-concavity the
// probabilities outside fall at least as fast as they do at the edge, so the
// envelope covers them. About three proposals in five are accepted.
func draw[D discrete](d D, src *rand.PCG) float64 {
	lo, hi, mode, variance := d.shape()
	if lo == hi {
		return lo
	}
	reach := math.Ceil(math.Sqrt(variance))
	left, right := max(mode-reach, lo), min(mode+reach, hi)
	leftDecay, rightDecay := d.ratio(left, -1), d.ratio(right, +1)
	flatArea, leftArea, rightArea := right-left+1, leftDecay/(1-leftDecay), rightDecay/(1-rightDecay)

	for {
		var k, height float64
		switch u := uniform(src) * (flatArea + leftArea + rightArea); {
		case u < flatArea:
			k, height = left+math.Floor(u), 1
		case u < flatArea+leftArea:
			k, height = geometric(left, -1, leftDecay, src)
		default:
			k, height = geometric(right, +1, rightDecay, src)
		}
		if k >= lo && k <= hi && uniform(src)*height <= relativeProb(d, k, mode) {
			return k
		}
	}
}

// geometric proposes an outcome beyond edge and returns the envelope's height there.
func geometric(edge, step, decay float64, src *rand.PCG) (k, height float64) {
	logDecay := math.Log(decay)
	distance := 1 + math.Floor(math.Log(uniform(src))/logDecay)
	return edge + step*distance, math.Exp(distance * logDecay)
}

// relativeProb returns P(k)/P(mode).
func relativeProb[D discrete](d D, k, mode float64) float64 {
	const shortWalk = 48 // steps that cost less than the logarithms
	if math.Abs(k-mode) > shortWalk {
		return math.Exp(d.logProb(k) - d.logProb(mode))
	}
	p, step := 1.0, math.Copysign(1, k-mode)
	for j := mode; j != k; j += step {
		p *= d.ratio(j, step)
	}
	return p
}

// monteCarloP counts the observed outcome as one more draw, so that the p-value
// is never 0 (Phipson and Smyth 2010).
func monteCarloP(extreme, reps int) float64 { return float64(extreme+1) / float64(reps+1) }
