package cells

import "math"

// Beyond these, the sum of a table's squared weights would leave the range of a float64.
const (
	MinWeight = 1e-140
	MaxWeight = 1e140
)

// InRange reports whether w is from MinWeight to MaxWeight. The hot loops call it, so it makes one
// comparison: positive floats sort as their bits do, and the bits of a negative one or of NaN are higher still.
func InRange(w float64) bool {
	least, most := math.Float64bits(MinWeight), math.Float64bits(MaxWeight)
	return math.Float64bits(w)-least <= most-least
}

// Weighing returns the amount of one observation of weight w, and reports whether w is in range.
func Weighing(w float64) (Amount, bool) { return Amount{1, w, w * w}, InRange(w) }

// Weights holds the Σw and Σw² of one cell. The zero value is empty.
type Weights struct{ weight, square Sum }

// Add adds the weights of a.
func (w *Weights) Add(a Amount) {
	w.weight.Add(a.Weight)
	w.square.Add(a.Square)
}

// AddSmall is a quicker Add for one positive weight, with the same result. It reports false, and adds
// nothing, if the weight's square is over the sum of squares so far, as is rare after a cell's first rows.
func (w *Weights) AddSmall(weight float64) bool {
	square := weight * weight
	if square > w.square.high {
		return false
	}
	w.weight.addSmall(weight) // weight ≤ √Σw² ≤ Σw
	w.square.addSmall(square)
	return true
}

// Amount returns the sums as the amount of count observations.
func (w *Weights) Amount(count int64) Amount {
	return Amount{count, w.weight.Value(), w.square.Value()}
}

// A Sum carries its own rounding error, so that the order of the rows does not show in it, and
// a huge weight which enters and leaves a moving frame does not take the small ones with it.
type Sum struct{ high, low float64 }

// Value returns the sum.
func (s Sum) Value() float64 { return s.high + s.low }

// Add adds v by Knuth's two-sum.
func (s *Sum) Add(v float64) {
	high := s.high + v
	part := high - s.high
	s.low += (s.high - (high - part)) + (v - part)
	s.high = high
}

// addSmall is Dekker's fast two-sum, which is exact if v is no larger than the sum.
func (s *Sum) addSmall(v float64) {
	high := s.high + v
	s.low += v - (high - s.high)
	s.high = high
}

// Merge adds another sum, with its rounding error.
func (s *Sum) Merge(other Sum) {
	s.Add(other.high)
	s.low += other.low
}
