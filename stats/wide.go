package stats

import "math"

// A wide is the unevaluated sum of two floats, with about 106 significant bits
// (Dekker 1971). It holds every count and every sum of counts exactly, which
// float64 stops doing at 2⁵³ and int64 at 2⁶³.
type wide struct{ hi, lo float64 }

func widen(x float64) wide { return wide{hi: x} }

// widenCount converts a non-negative count without rounding.
func widenCount(n int64) wide {
	if n < 1<<53 {
		return wide{hi: float64(n)}
	}
	hi := float64(n)
	return wide{hi, float64(int64(uint64(n) - uint64(hi)))}
}

// add returns a + b by Knuth's two-sum, which recovers what rounding a.hi + b.hi loses.
func (a wide) add(b wide) wide {
	sum := a.hi + b.hi
	part := sum - a.hi
	lost := (a.hi - (sum - part)) + (b.hi - part) + (a.lo + b.lo)
	hi := sum + lost
	return wide{hi, lost - (hi - sum)}
}

func (a wide) addFloat(x float64) wide { return a.add(wide{hi: x}) }

// minus returns a − b, rounded only after the subtraction.
func (a wide) minus(b wide) float64 { return a.add(wide{-b.hi, -b.lo}).hi }

func (a wide) less(b wide) bool { return a.hi < b.hi || a.hi == b.hi && a.lo < b.lo }

// product returns x·y exactly. The conversion keeps the compiler from fusing
// the multiplication into a later addition.
func product(x, y float64) wide {
	hi := float64(x * y)
	return wide{hi, math.FMA(x, y, -hi)}
}

// cross returns a·b − c·d, rounded only after the subtraction. Every
// "observed minus expected" in the package goes through it.
func cross(a, b, c, d wide) float64 {
	ab, cd := product(a.hi, b.hi), product(c.hi, d.hi)
	if a.lo == 0 && b.lo == 0 && c.lo == 0 && d.lo == 0 {
		return (ab.hi - cd.hi) + (ab.lo - cd.lo)
	}
	// The leading terms cancel first, so that the small ones are not absorbed.
	return widen(ab.hi).addFloat(-cd.hi).addFloat(ab.lo).addFloat(-cd.lo).
		add(product(a.hi, b.lo)).add(product(-c.hi, d.lo)).
		add(product(a.lo, b.hi)).add(product(-c.lo, d.hi)).
		add(product(a.lo, b.lo)).add(product(-c.lo, d.lo)).hi
}
