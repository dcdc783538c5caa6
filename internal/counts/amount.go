package counts

import (
	"math"
	"strings"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/fault"
)

// An Amount is what a row adds to its cell: observations and, in a survey table, their Σw and Σw².
// The zero Amount skips the row.
type Amount struct {
	Count          int64
	Weight, Square float64
}

// CountOf reads the count argument of a row.
func CountOf(l category.Level) (Amount, error) {
	if l.IsMissing() {
		return Amount{}, nil
	}
	number, ok := category.AsNumber(l)
	n, isInt := number.Int()
	text, _ := l.Text()
	switch f := category.Nearest(number); {
	case !ok && strings.Contains(text, "="):
		return Amount{}, fault.Data.Errorf("a count must be a whole number, got %s; a table takes no options, so pass them to the _of function that reads it", l.Quoted())
	case !ok || f < 0:
		return Amount{}, fault.Data.Errorf("a count must be a whole number, 0 or more, got %s", l.Quoted())
	case isInt:
		return Amount{Count: n}, nil
	case f >= math.MaxInt64:
		return Amount{}, fault.Data.Errorf("a count must be under 9.2e18, got %s; count in larger units", l.Quoted())
	}
	return Amount{}, fault.Data.Errorf("a count must be a whole number, got %s; for sampling weights use survey_crosstab or survey_freqtab", l.Quoted())
}

// WeightOf reads the sampling weight of a row.
func WeightOf(l category.Level) (Amount, error) {
	if l.IsMissing() || l == category.Int(0) {
		return Amount{}, nil
	}
	number, ok := category.AsNumber(l)
	switch a, inRange := cells.Weighing(category.Nearest(number)); {
	case ok && inRange:
		return Amount(a), nil
	case !ok || a.Weight < 0:
		return Amount{}, fault.Data.Errorf("a weight must be a finite number, 0 or more, got %s", l.Quoted())
	case number == category.Int(0):
		return Amount{}, nil
	}
	return Amount{}, fault.Data.Errorf("a weight must be 0 or between %g and %g, got %s; rescale the weights, which changes no statistic", cells.MinWeight, cells.MaxWeight, l.Quoted())
}
