package stats

import (
	"math"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// NewSurveyTable is like [NewTable] for observations with sampling weights.
// Each non-empty cell needs its Weight and Square.
//
// Statistics take their shares from the weights, and their errors from the
// variance of independently sampled rows, as R's svydesign(ids=~1) does.
// Multiplying all weights by a constant changes nothing. For other samples see
// [NewClusterTable] and [NewReplicateTable].
func NewSurveyTable(rows, cols int, cells []Cell) (*Table, error) {
	heaviest, err := checkWeights(cells)
	if err != nil {
		return nil, err
	}
	if cells, err = arrange(rows, cols, cells); err != nil {
		return nil, err
	}
	t := &Table{cells: cells, survey: true, scale: unitScale(heaviest)}
	t.sumMargins(rows, cols)
	if t.empty() {
		return t, nil
	}

	var observations, squares wide
	for i := range cells {
		observations = observations.add(widenCount(cells[i].Count))
		squares = squares.addFloat(t.square(&cells[i]))
	}
	t.observations = observations.hi
	kish := t.total.hi * t.total.hi / squares.hi
	// Kish's n lies in [1, N]. The slack admits sums that were rounded for print.
	if !(kish > 0.9 && kish < 1.1*t.observations) {
		return nil, fault.Data.Errorf("the squared weights imply an effective n of %v from %v observations; give each cell's Σw and Σw²",
			kish, t.observations)
	}
	t.kish = clamp(kish, 1, t.observations)
	t.n = t.kish
	return t, nil
}

// checkWeights validates the cells' weights and returns the largest.
func checkWeights(cells []Cell) (float64, error) {
	lightest, heaviest := math.Inf(1), 0.0
	for _, c := range cells {
		switch {
		case !(c.Weight >= 0 && c.Square >= 0):
			return 0, fault.Data.Errorf("a weight and its square must not be negative or NaN, got %v and %v", c.Weight, c.Square)
		case math.IsInf(c.Weight, 0) || math.IsInf(c.Square, 0):
			return 0, fault.Data.Errorf("a weight and its square must be finite, got %v and %v; rescale the weights", c.Weight, c.Square)
		case (c.Count == 0) != (c.Weight == 0):
			return 0, fault.Data.Errorf("a cell's count and weight must be both zero or both positive, got %d and %v", c.Count, c.Weight)
		case c.Weight > 0 && c.Square < minSquare:
			return 0, fault.Data.Errorf("a cell's squared weights must sum to at least %v, got %v for the weight %v; rescale the weights",
				minSquare, c.Square, c.Weight)
		case c.Weight > 0:
			lightest, heaviest = min(lightest, c.Weight), max(heaviest, c.Weight)
		}
	}
	if heaviest/lightest > maxWeightRatio {
		return 0, fault.Limit.Errorf("cell weights must be within a factor of %v, got %v and %v; drop the negligible rows",
			maxWeightRatio, lightest, heaviest)
	}
	return heaviest, nil
}

// unitScale returns the power of two that brings x near 1. Multiplying by it
// is exact.
func unitScale(x float64) float64 {
	_, exponent := math.Frexp(x)
	return math.Ldexp(1, min(-exponent, 1023))
}

// square returns a cell's Σw² on the scale of [Table.mass].
func (t *Table) square(c *Cell) float64 { return c.Square * t.scale * t.scale }
