package catalog

import (
	"math"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/stats"
)

// The warnings that need a table's levels, which the stats package never sees.

// levelWarning says how the levels may have been paired up wrongly, with each other or with a target.
func (in input) levelWarning(l layout) string {
	if in.prior != nil {
		if levels := in.prior.NewLevels(in.labelled); levels != nil {
			return "the prior does not know " + category.List(levels) + ", and takes new levels to have no association, which may be all that differs; fit it to data that have them"
		}
	}
	if l.paired {
		return pairingWarning(in.labelled)
	}
	return in.target.orderWarning(in.labelled, in.x)
}

// pairingWarning is for two columns that seem not to be on one scale, such as 'agree' and 'Agree'.
func pairingWarning(t *counts.Table) string {
	first, second := counts.Filled(t)
	var rows, oneSided float64
	for _, c := range t.Cells {
		if rows += float64(c.Count); !second[c.Row] || !first[c.Col] {
			oneSided += float64(c.Count)
		}
	}
	if 2*oneSided <= rows {
		return ""
	}
	var lone []category.Level
	finding := "the two columns share no level"
	for i, level := range t.X {
		if first[i] != second[i] {
			lone = append(lone, level)
		} else if first[i] {
			finding = "most rows lie in levels that only one column has"
		}
	}
	return finding + " (" + category.List(lone) + "), so they may not be the same question; recode them to one scale, or use chi2_test"
}

// ratio is the result of a ratio of two groups. With one outcome it is undefined, unless the user
// has said which outcome is missing.
func ratio(compute func(t *stats.Table, add, level float64) (stats.Interval, error)) result {
	return intervalRecord.from(func(in input) (stats.Interval, error) {
		if seen, _ := counts.Filled(in.labelled); seen[0] != seen[1] && (in.x == nil || len(in.x.levels) != 2) {
			nan := math.NaN()
			return stats.Interval{Estimate: nan, Lower: nan, Upper: nan, Warning: "every row has the same outcome, so there is no ratio; " +
				`if the other outcome could have occurred, declare both, failure first, as in 'x_levels=["no","yes"], add=0.5'`}, nil
		}
		return compute(in.table, in.add, in.level)
	})
}
