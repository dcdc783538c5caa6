package stats

import (
	"math"
	"slices"
)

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
	if target.kind == defaultTarget || target.kind == independenceTarget {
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
	if target.kind == defaultTarget || target.kind == independenceTarget {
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
		expected, excess := t.departure(&t.cells[i])
		sum = sum.plus(deviance(expected, lambda*excess))
	}
	return sum.hi / (t.total.hi * t.total.hi)
}

// entropy returns the entropy of the distribution in proportion to masses.
func entropy(masses []wide) float64 {
	// The logarithm of a share near 1 comes from the sum of the other shares.
	largest := 0
	for i, m := range masses {
		if masses[largest].less(m) {
			largest = i
		}
	}
	var others wide
	for i, m := range masses {
		if i != largest {
			others = others.add(m)
		}
	}
	top := masses[largest].hi
	total := others.plus(top).hi
	sum := widen(top / total * math.Log1p(others.hi/top))
	for i, m := range masses {
		if p := m.hi / total; i != largest && p > 0 {
			sum = sum.plus(-p * math.Log(p))
		}
	}
	return sum.hi
}

// A shrunken is the table λp + (1−λ)t for a fixed target t.
type shrunken struct {
	target     fixedTarget
	blend      blend
	fill       float64 // the share of each cell that the target does not list
	rows, cols []wide  // margins, as shares
}

func shrink(t *Table, l Lambda, target Target) shrunken {
	s := shrunken{target: target.on(t)}
	s.blend = l.towardFixed(t, s.target)
	s.fill = s.blend.target * s.target.fill
	s.rows = slices.Repeat([]wide{widen(s.fill * float64(len(t.cols)))}, len(t.rows))
	s.cols = slices.Repeat([]wide{widen(s.fill * float64(len(t.rows)))}, len(t.cols))
	for c := range s.target.cells {
		q := s.target.shrink(c, s.blend) - s.fill
		s.rows[c.row] = s.rows[c.row].plus(q)
		s.cols[c.col] = s.cols[c.col].plus(q)
	}
	return s
}

// information sums the [deviance] of every cell from the product of its margins.
func (s shrunken) information() float64 {
	if len(s.rows) == 1 || len(s.cols) == 1 || s.blend.data == 0 && s.fill > 0 {
		return 0
	}
	sum := widen(s.unlistedDeviance())
	for c := range s.target.cells {
		// Where the product underflows the cell is too light to matter.
		if expected := s.rows[c.row].hi * s.cols[c.col].hi; expected > 0 {
			sum = sum.plus(deviance(expected, s.target.shrink(c, s.blend)-expected))
		}
	}
	return max(sum.hi, 0)
}

// unlistedDeviance returns the part of the information in the unlisted cells
// without visiting them. One with share u and margins a and b adds
//
//	u (log(u/a) − 1) − u log b + ab,
//
// so a row needs only the number of its unlisted cells and their Σ b and Σ log b:
// the sums over all columns less those over its listed cells.
func (s shrunken) unlistedDeviance() float64 {
	if s.target.unlisted() == 0 {
		return 0
	}
	logs := make([]float64, len(s.cols)) // u log b
	var allShares, allLogs wide
	for j, b := range s.cols {
		if s.fill > 0 {
			logs[j] = s.fill * math.Log(b.hi)
		}
		allShares, allLogs = allShares.add(b), allLogs.plus(logs[j])
	}

	var sum wide
	cells := s.target.table.cells
	for i, a := range s.rows {
		var listedShares, listedLogs wide
		unlisted := len(s.cols)
		for ; len(cells) > 0 && cells[0].Row == i; cells = cells[1:] {
			j := cells[0].Col
			listedShares, listedLogs = listedShares.add(s.cols[j]), listedLogs.plus(logs[j])
			unlisted--
		}
		if unlisted == 0 {
			continue
		}
		sum = sum.plus(a.hi * allShares.minus(listedShares))
		if s.fill > 0 {
			sum = sum.plus(float64(unlisted)*s.fill*(math.Log(s.fill/a.hi)-1) - allLogs.minus(listedLogs))
		}
	}
	return sum.hi
}
