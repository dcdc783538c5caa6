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
	q, order := slices.Repeat([]float64{math.NaN()}, len(p)), ascending(p)
	least := 1.0
	for k, i := range slices.Backward(order) {
		least = min(least, p[i]*(float64(len(order))/float64(k+1)))
		q[i] = least
	}
	return q
}

// Holm returns each p-value adjusted by the step-down method of Holm (1979),
// which bounds the chance of any false rejection however the tests depend on each
// other. For the k-th smallest of m, that is the maximum of (m−j+1)·p₍ⱼ₎ over
// j ≤ k, and at most 1.
//
// NaN, or any other value outside [0, 1], gives NaN and does not count in m.
func Holm(p []float64) []float64 {
	adjusted, order := slices.Repeat([]float64{math.NaN()}, len(p)), ascending(p)
	most := 0.0
	for k, i := range order {
		most = max(most, p[i]*float64(len(order)-k))
		adjusted[i] = min(most, 1)
	}
	return adjusted
}

// ascending returns the places of the values in [0, 1], the smallest first.
func ascending(p []float64) []int {
	order := make([]int, 0, len(p))
	for i, v := range p {
		if v >= 0 && v <= 1 {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(p[i], p[j]) })
	return order
}
