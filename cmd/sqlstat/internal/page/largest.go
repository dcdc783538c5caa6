package page

import (
	"cmp"
	"slices"
)

// largest returns the indexes of the k largest of n things, in ascending order.
func largest(n, k int, size func(i int) float64) []int {
	indexes := make([]int, n)
	for i := range indexes {
		indexes[i] = i
	}
	slices.SortStableFunc(indexes, func(i, j int) int { return cmp.Compare(size(j), size(i)) })
	indexes = indexes[:min(n, k)]
	slices.Sort(indexes)
	return indexes
}

func pick[T any](from []T, indexes []int) []T {
	picked := make([]T, len(indexes))
	for k, i := range indexes {
		picked[k] = from[i]
	}
	return picked
}
