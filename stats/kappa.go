package stats

import (
	"math"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// KappaWeights say how much two ratings disagree, given the positions i and j of
// their levels. The empty value means [Unweighted].
type KappaWeights string

// The weights.
const (
	Unweighted KappaWeights = "none"      // 1 if i ≠ j
	Linear     KappaWeights = "linear"    // |i − j|
	Quadratic  KappaWeights = "quadratic" // (i − j)²
)

// CohenKappa returns the agreement beyond chance in a paired table (Cohen 1960,
// 1968): 1 − Σ wᵢⱼ pᵢⱼ / Σ wᵢⱼ rᵢ cⱼ. Empty levels count in the positions. It is
// NaN if both raters always give one and the same level, or if they have no level
// in common, which means that they used different scales.
func CohenKappa(t *Table, w KappaWeights) (float64, error) {
	var power int // of the distance
	switch w {
	case "", Unweighted:
	case Linear:
		power = 1
	case Quadratic:
		power = 2
	default:
		return math.NaN(), fault.Argument.Errorf("weights must be one of %s, %s, %s, got %q", Unweighted, Linear, Quadratic, w)
	}
	if err := t.checkSquare(); err != nil || !t.sharesLevel() {
		return math.NaN(), err
	}
	var observed wide
	for k := range t.cells {
		if c := &t.cells[k]; c.Row != c.Col {
			distance := math.Abs(float64(c.Row - c.Col))
			observed = observed.addFloat(t.mass(c).hi * [...]float64{1, distance, distance * distance}[power])
		}
	}
	chance := orderedPairs(t.rows, t.cols, power) + orderedPairs(t.cols, t.rows, power)
	return clamp(1-observed.hi*t.total.hi/chance, -1, 1), nil
}

// sharesLevel reports whether some level of a paired table occurs in both variables.
func (t *Table) sharesLevel() bool {
	for i := range t.rows {
		if t.rows[i].hi > 0 && t.cols[i].hi > 0 {
			return true
		}
	}
	return false
}

// orderedPairs returns Σ aᵢ bⱼ (i−j)ᵖᵒʷᵉʳ over j < i, for a power of 0, 1 or 2.
// It carries the moments of the earlier b about the current position, which
// takes one pass and no subtraction.
func orderedPairs(a, b []wide, power int) float64 {
	var sum wide
	var moments [3]wide
	for i := range a {
		sum = sum.addFloat(a[i].hi * moments[power].hi)
		moments[0] = moments[0].add(b[i])
		moments[2] = moments[2].add(moments[1]).add(moments[1]).add(moments[0])
		moments[1] = moments[1].add(moments[0])
	}
	return sum.hi
}
