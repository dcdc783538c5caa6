package stats

import (
	"cmp"
	"math"
	"slices"
)

// BenjaminiHochberg returns the q-value of each p-value: the least false
// discovery rate at which the procedure of Benjamini and Hochberg (1995) rejects
// it. For the k-th smallest of m, that is the minimum of m·p₍ⱼ₎/j over j ≥ k.
//
// NaN, or any other value outside [0, 1], gives NaN and does not count in m.
func BenjaminiHochberg(p []float64) []float64 {
	q := make([]float64, len(p))
	order := make([]int, 0, len(p))
	for i, v := range p {
		q[i] = math.NaN()
		if v >= 0 && v <= 1 {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(p[i], p[j]) })
	least := 1.0
	for k, i := range slices.Backward(order) {
		least = min(least, p[i]*(float64(len(order))/float64(k+1)))
		q[i] = least
	}
	return q
}
