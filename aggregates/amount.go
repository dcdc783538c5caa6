package aggregates

import (
	"fmt"
	"math"

	"github.com/sqlstat/sqlstat/internal/cells"
)

// An Amount is what a row adds to its cell: observations and, in a survey table, their Σw and Σw².
// The zero Amount skips the row.
type Amount struct {
	Count          int64
	Weight, Square float64
}

// countOf reads the count argument of a row.
func countOf(l Level) (Amount, error) {
	if l.IsMissing() {
		return Amount{}, nil
	}
	number, ok := l.asNumber()
	switch f := number.float(); {
	case !ok || f < 0:
		return Amount{}, fmt.Errorf("a count must be a whole number, 0 or more, got %s", l.Quoted())
	case number.kind == intLevel:
		return Amount{Count: int64(number.bits)}, nil
	case f >= math.MaxInt64:
		return Amount{}, fmt.Errorf("a count must be under 9.2e18, got %s; count in larger units", l.Quoted())
	}
	return Amount{}, fmt.Errorf("a count must be a whole number, got %s; for sampling weights use survey_crosstab or survey_freqtab", l.Quoted())
}

// WeightOf reads the sampling weight of a row.
func WeightOf(l Level) (Amount, error) {
	if l.IsMissing() || l == Int(0) {
		return Amount{}, nil
	}
	number, ok := l.asNumber()
	switch a, inRange := cells.Weighing(number.float()); {
	case ok && inRange:
		return Amount(a), nil
	case !ok || a.Weight < 0:
		return Amount{}, fmt.Errorf("a weight must be a finite number, 0 or more, got %s", l.Quoted())
	case number == Int(0):
		return Amount{}, nil
	}
	return Amount{}, fmt.Errorf("a weight must be 0 or between %g and %g, got %s; rescale the weights, which changes no statistic", cells.MinWeight, cells.MaxWeight, l.Quoted())
}
