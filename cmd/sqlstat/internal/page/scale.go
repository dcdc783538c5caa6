package page

import "math"

// A step is one shade of the colour scale, which the style sheet calls s0, s1
// and so on.
type step struct{ From float64 }

// The scale is the same in every group and report, so that maps can be compared.
// It is finest where most survey results lie.
var scale = []step{{0}, {0.05}, {0.1}, {0.2}, {0.3}, {0.4}, {0.5}, {0.7}}

func shadeOf(v float64) int {
	v = math.Round(100*v) / 100 // as printed, so that equal figures look alike
	shade := 0
	for i, s := range scale {
		if v >= s.From {
			shade = i
		}
	}
	return shade
}
