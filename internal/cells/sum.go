package cells

// A sum carries its own rounding error, so that a huge weight which enters and
// leaves a moving frame does not take the small ones with it.
type sum struct{ high, low float64 }

// add is Knuth's two-sum.
func (s *sum) add(v float64) {
	high := s.high + v
	part := high - s.high
	s.low += (s.high - (high - part)) + (v - part)
	s.high = high
}

func (s sum) value() float64 { return s.high + s.low }
