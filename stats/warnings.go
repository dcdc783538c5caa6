package stats

// minExpected is Cochran's rule of thumb for trusting an asymptotic p-value.
const minExpected = 5

const (
	warnEmpty        = "the table has no observations, so nothing can be estimated"
	warnConstant     = "a column is constant, so the statistic is undefined; each needs at least two levels"
	warnOneGroup     = "one of the two groups has no observations, so the data say nothing about the ratio; include rows of both"
	warnNoDiscordant = "no pair is discordant, so the data say nothing about the direction of change"
	warnSparse       = "some expected counts are under 5, so the p-value may be inaccurate; "

	adviceMerge = "merge rare levels or collect more data"
)

// sparseWarning returns the warning for an asymptotic test whose least
// expected count is given, or "". advice may name a method for plain counts.
func (t *Table) sparseWarning(leastExpected float64, advice string) string {
	switch {
	case leastExpected >= minExpected:
		return ""
	case t.survey || t.observations > maxExactN:
		return warnSparse + adviceMerge
	}
	return warnSparse + advice
}

// leastExpected returns the least expected count under independence.
func (t *Table) leastExpected() float64 {
	return t.effective(smallest(t.rows) * smallest(t.cols) / t.total.hi)
}

// degenerateWarning says why a table with a constant variable has no statistic.
func (t *Table) degenerateWarning() string {
	if t.empty() {
		return warnEmpty
	}
	return warnConstant
}
