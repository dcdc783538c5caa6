package stats

import "math"

// tieTolerance is the relative distance within which two probabilities or two
// statistics count as equal. Without it, rounding decides whether the mirror
// image of the observed outcome enters a p-value.
const tieTolerance = 1e-7

// A discrete is a log-concave distribution on consecutive whole numbers. They
// are held in floats, which is exact up to maxExactN.
type discrete interface {
	// shape returns the ends of the support, a mode and the variance.
	shape() (lo, hi, mode, variance float64)
	// logProb returns log P(k), for k in a support of more than one point.
	logProb(k float64) float64
	// ratio returns P(k+step)/P(k), for k in the support and step = ±1.
	ratio(k, step float64) float64
}

// A binomial counts the successes in n trials of probability p.
type binomial struct{ n, p float64 }

func (d binomial) shape() (lo, hi, mode, variance float64) {
	switch d.p {
	case 0:
		return 0, 0, 0, 0
	case 1:
		return d.n, d.n, d.n, 0
	}
	return 0, d.n, min(math.Floor((d.n+1)*d.p), d.n), d.n * d.p * (1 - d.p)
}

func (d binomial) logProb(k float64) float64 {
	excess := math.FMA(-d.n, d.p, k)
	return logPoisson(k, d.n*d.p, excess) + logPoisson(d.n-k, d.n*(1-d.p), -excess) + stirling(d.n)
}

func (d binomial) ratio(k, step float64) float64 {
	if step > 0 {
		return (d.n - k) * d.p / ((k + 1) * (1 - d.p))
	}
	return k * (1 - d.p) / ((d.n - k + 1) * d.p)
}

// A hypergeometric is the count in one cell of a 2×2 table of n observations,
// given the totals of that cell's row and column.
type hypergeometric struct{ n, row, col float64 }

func (d hypergeometric) shape() (lo, hi, mode, variance float64) {
	lo, hi = max(0, d.row+d.col-d.n), min(d.row, d.col)
	if lo == hi {
		return lo, hi, lo, 0
	}
	mode = min(max(math.Floor((d.row+1)*(d.col+1)/(d.n+2)), lo), hi)
	return lo, hi, mode, d.row * d.col * (d.n - d.row) * (d.n - d.col) / (d.n * d.n * (d.n - 1))
}

// logProb treats the four cells as Poisson counts and conditions on the margins.
func (d hypergeometric) logProb(k float64) float64 {
	n, row, col, otherRow, otherCol := d.n, d.row, d.col, d.n-d.row, d.n-d.col
	excess := cross(widen(k), widen(n), widen(row), widen(col)) / n
	return logPoisson(k, row*col/n, excess) +
		logPoisson(row-k, row*otherCol/n, -excess) +
		logPoisson(col-k, otherRow*col/n, -excess) +
		logPoisson(otherRow-col+k, otherRow*otherCol/n, excess) +
		stirling(row) + stirling(otherRow) + stirling(col) + stirling(otherCol) - stirling(n)
}

func (d hypergeometric) ratio(k, step float64) float64 {
	opposite := d.n - d.row - d.col + k
	if step > 0 {
		return (d.row - k) * (d.col - k) / ((k + 1) * (opposite + 1))
	}
	return k * opposite / ((d.row - k + 1) * (d.col - k + 1))
}

// exactP returns the p-value of the outcome k. The two-sided one sums all
// outcomes that are no more likely than k. The cost grows with the standard
// deviation, not with the support.
func exactP[D discrete](d D, k float64, alternative Alternative) float64 {
	lo, hi, mode, _ := d.shape()
	switch {
	case lo == hi:
		return 1
	case alternative == Greater:
		return tail(d, k, +1)
	case alternative == Less:
		return tail(d, k, -1)
	}
	limit := d.logProb(k) + math.Log1p(tieTolerance)
	if d.logProb(mode) <= limit {
		return 1
	}
	below, above := firstAtMost(d, limit, mode, lo-1), firstAtMost(d, limit, mode, hi+1)
	return min(tail(d, below, -1)+tail(d, above, +1), 1)
}

// firstAtMost bisects for the first outcome from inner toward outer whose log
// probability is at most limit. It returns outer if there is none before it.
func firstAtMost[D discrete](d D, limit, inner, outer float64) float64 {
	for math.Abs(outer-inner) > 1 {
		if middle := math.Floor((inner + outer) / 2); d.logProb(middle) <= limit {
			outer = middle
		} else {
			inner = middle
		}
	}
	return outer
}

// tail returns the probability of k and all outcomes beyond it in the direction
// of step. k may be one step past the end of the support.
func tail[D discrete](d D, k, step float64) float64 {
	lo, hi, mode, _ := d.shape()
	if k < lo || k > hi {
		return 0
	}
	if (k-mode)*step <= 0 {
		// This side holds the mode, so it is large and loses nothing here.
		return 1 - tail(d, k-step, -step)
	}
	// Terms are relative to P(k), which may be near underflow.
	sum := 0.0
	for j, term := k, 1.0; term > 1e-18*sum; j += step {
		sum += term
		term *= d.ratio(j, step)
	}
	return math.Exp(d.logProb(k) + math.Log(sum))
}
