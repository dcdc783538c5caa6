package stats

import (
	"slices"
	"sort"
	"strconv"

	"github.com/sqlstat/sqlstat/internal/warn"
)

const (
	warnEmpty        = "the table has no observations, so nothing can be estimated"
	warnConstant     = "a column is constant, so the statistic is undefined; each needs at least two levels"
	warnOneGroup     = "one of the two groups has no observations, so the data say nothing about the ratio; include rows of both"
	warnNoDiscordant = "no pair is discordant, so the data say nothing about the direction of change"

	warnNoDesignDF  = "the design has no degrees of freedom here, as no stratum has two clusters with an answer, so there is no error or p-value; use a larger group"
	warnFewDesignDF = "the design has under 8 degrees of freedom here, so the variance is only a rough guide; use a group with more clusters"
	warnFewClusters = "a level lies in fewer than 8 clusters (rows, if the sample has none), so the result may overstate the evidence; merge rare levels"
	warnRareAnswer  = "the answer is rare, and with weights or clusters a 95% interval then misses about one time in ten; merge it with another, or read it as a rough guide"

	kishInstead      = ", so the result rests on Kish's effective n, which ignores strata and clusters"
	warnKish         = "the data leave the design effect undefined" + kishInstead
	warnEmptyCycle   = "empty cells leave the Rao–Scott correction undefined" + kishInstead + "; merge rare levels"
	warnTooManyCells = "the table has too many cells for the Rao–Scott correction" + kishInstead + "; merge levels to 2,500 cells or fewer"

	warnReplicateLeftOut   = "a replicate with an empty base was left out, so the error may be too small; use a larger group"
	warnRelativeReplicates = "the replicates' weights are not on the scale of the main weight; if they are factors, multiply each by the weight"

	adviceMerge = warn.MergeLevels
)

func joinWarnings(warnings ...string) string { return warn.Join(warnings...) }

func warnIf(condition bool, warning string) string {
	if condition {
		return warning
	}
	return ""
}

// degenerateWarning says why a table with a constant variable has no statistic.
func (t *Table) degenerateWarning() string {
	if t.empty() {
		return warnEmpty
	}
	return warnConstant
}

// smallCount is the expected count under which a cell is small.
const smallCount = 5

// expectations sums up a test's expected counts for Cochran's (1954) rule: the
// χ² distribution serves if none is under 1 and at most a fifth are under 5.
type expectations struct{ cells, small, least float64 }

// add notes so many cells of the same expected count.
func (e *expectations) add(cells, expected float64) {
	if e.cells == 0 || expected < e.least {
		e.least = expected
	}
	if e.cells += cells; expected < smallCount {
		e.small += cells
	}
}

func (e expectations) sparse() bool { return e.least < 1 || 5*e.small > e.cells }

// sparseWarning returns the warning for an asymptotic test, or "". advice may
// name a method for plain counts.
func (t *Table) sparseWarning(e expectations, advice string) string {
	if !e.sparse() {
		return ""
	}
	if t.survey || t.observations > maxExactN {
		advice = adviceMerge
	}
	return "too many expected counts are under 5 (the smallest is " + strconv.FormatFloat(e.least, 'f', 1, 64) +
		"), so the p-value may be inaccurate; " + advice
}

// expectedIfIndependent sums up the I×J expected counts without visiting each.
func (t *Table) expectedIfIndependent() expectations {
	expected := func(row, col float64) float64 { return t.effective(row * col / t.total.hi) }
	e := expectations{cells: float64(t.liveRows) * float64(t.liveCols), least: expected(smallest(t.rows), smallest(t.cols))}
	if !(e.least < smallCount) {
		return e
	}
	cols := nonZero(t.cols)
	slices.Sort(cols)
	for _, row := range t.rows {
		if row.hi > 0 {
			e.small += float64(sort.Search(len(cols), func(j int) bool { return expected(row.hi, cols[j]) >= smallCount }))
		}
	}
	return e
}
