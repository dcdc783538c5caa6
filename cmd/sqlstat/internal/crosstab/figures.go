package crosstab

import (
	"math"
	"strconv"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// undefined stands for NaN in a rounded figure.
const undefined = "–"

// Fixed rounds v to a number of decimals.
func Fixed(v float64, decimals int) string {
	if math.IsNaN(v) {
		return undefined
	}
	return strconv.FormatFloat(v, 'f', decimals, 64)
}

// Amount rounds a count or a sum of weights, which may be of any size.
func Amount(v float64) string {
	switch {
	case v >= 1e15 || 0 < v && v < 1:
		return strconv.FormatFloat(v, 'g', 2, 64)
	case v < 100 && v != math.Trunc(v):
		return Fixed(v, 1)
	}
	return terminal.Thousands(int64(math.Round(v)))
}

// Probability rounds a p-value or q-value as journals print them.
func Probability(p float64) string {
	if p < 0.001 {
		return "< 0.001"
	}
	return Fixed(p, 3)
}
