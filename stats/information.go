package stats

import "math"

// MutualInformation returns the mutual information, in nats, of the shrunken
// table q = λp + (1−λ)·target with that table's own margins (Kalina, Section 5):
//
//	Σ qᵢⱼ log(qᵢⱼ / (qᵢ· q·ⱼ)).
//
// The default target is independence.
func MutualInformation(t *Table, l Lambda, target Target) (float64, error) {
	if err := target.check(t); err != nil || t.empty() {
		return math.NaN(), err
	}
	if target.independent() {
		return t.information(l), nil
	}
	return shrink(t, l, target).information(), nil
}

// Entropy returns the entropy, in nats, of the one-column table shrunk to
// q = λp + (1−λ)·target: −Σ q log q. The default target is uniform, which under
// [AutoLambda] gives the estimator of Hausser and Strimmer (2009).
func Entropy(t *Table, l Lambda, target Target) (float64, error) {
	if err := target.checkOneColumn(t); err != nil || t.empty() {
		return math.NaN(), err
	}
	return entropy(shrink(t, l, target).rows), nil
}

// Uncertainty returns Theil's U of the table that [MutualInformation] uses: the
// share of the rows' entropy that the columns explain. It is NaN if that
// entropy is 0.
func Uncertainty(t *Table, l Lambda, target Target) (float64, error) {
	if err := target.check(t); err != nil || t.empty() {
		return math.NaN(), err
	}
	if target.independent() {
		return clamp(t.information(l)/entropy(t.rows), 0, 1), nil
	}
	s := shrink(t, l, target)
	return clamp(s.information()/entropy(s.rows), 0, 1), nil
}

// information returns the mutual information of t shrunk toward independence.
// That leaves the margins alone, so q − rc = λ(p − rc). Both q and rc sum to 1,
// which makes Σ q log(q/rc) a sum of [deviance] terms, none of them negative.
func (t *Table) information(l Lambda) float64 {
	if t.constant() {
		return 0
	}
	phiSquared := 0.0
	if l.rule == autoRule {
		phiSquared = t.phiSquared()
	}
	lambda := l.towardIndependence(t, phiSquared).data

	var sum wide
	if empty := t.expectedInEmptyCells(); empty > 0 {
		sum = widen(empty * deviance(1, -lambda))
	}
	for i := range t.cells {
		expected, excess := t.expectedAndExcess(&t.cells[i])
		sum = sum.addFloat(deviance(expected, lambda*excess))
	}
	return clampNats(sum.hi/(t.total.hi*t.total.hi), min(t.liveRows, t.liveCols))
}

// clampNats keeps an amount of information within what so many levels can hold.
func clampNats(nats float64, levels int) float64 { return clamp(nats, 0, math.Log(float64(levels))) }

// entropy returns the entropy of the distribution in proportion to masses.
func entropy(masses []wide) float64 {
	// The logarithm of a share near 1 comes from the sum of the other shares.
	largest, others := splitLargest(masses)
	top := masses[largest].hi
	total := others.addFloat(top).hi
	sum := widen(top / total * math.Log1p(others.hi/top))
	for i, m := range masses {
		if p := m.hi / total; i != largest && p > 0 {
			sum = sum.addFloat(-p * math.Log(p))
		}
	}
	return clampNats(sum.hi, countNonZero(masses))
}
