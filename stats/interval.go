package stats

import (
	"cmp"
	"math"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// An Interval is an estimate with its confidence bounds.
type Interval struct {
	Estimate, Lower, Upper float64
	Warning                string
}

func unbounded(estimate float64, warning string) Interval {
	return Interval{defined(estimate), math.NaN(), math.NaN(), warning}
}

// PropInterval returns the success rate p of a binary table with an interval
// that stays inside [0, 1]. The methods are:
//
//   - [Wilson], the default: the score interval;
//   - [Logit]: symmetric in log(p/(1−p)), so undefined if p is 0 or 1;
//   - [Beta]: Korn and Graubard's (1998), which on plain counts is the exact one;
//   - [Exact]: Clopper and Pearson's, for plain counts only.
//
// On a survey table they take t for z, and n* = p(1−p)/variance for n. Where
// the variance is 0, n* is Kish's n.
func PropInterval(t *Table, m Method, level float64) (Interval, error) {
	e, err := t.newShareEstimator(WithinColumn, m, level)
	if err = cmp.Or(t.checkShape(2, 1), err); err != nil {
		return Interval{}, err
	}
	result := e.at(1, 0).Interval
	result.Warning = cmp.Or(result.Warning, t.rareOutcomeWarning())
	return result, nil
}

// effectiveCounts are the successes and failures of a simple random sample that would estimate a
// share as precisely as the real one does.
type effectiveCounts struct {
	successes, failures float64
	rows                float64 // the observations behind both
	guessed             bool    // from Kish's n, not from a variance
}

// shareBounds computes the intervals of one table's shares, by one method and at one level.
type shareBounds struct {
	method   Method
	level    float64
	critical float64 // of t on the design's degrees of freedom
	weighted bool
}

func (t *Table) newShareBounds(m Method, level float64) (shareBounds, error) {
	err := checkInterior("level", level)
	switch m = cmp.Or(m, Wilson); m {
	case Wilson, Logit, Beta:
	case Exact:
		err = cmp.Or(err, t.checkUnweighted(Exact, "use method=wilson or method=beta"))
	default:
		err = cmp.Or(err, fault.Argument.Errorf("method must be one of %s, %s, %s, %s, got %q", Wilson, Exact, Logit, Beta, m))
	}
	if err != nil {
		return shareBounds{}, err
	}
	return shareBounds{m, level, tCritical(level, t.DesignDF()), t.survey}, nil
}

func (b shareBounds) of(share float64, o effectiveCounts) Interval {
	var lower, upper float64
	switch s, f := o.successes, o.failures; {
	case b.method == Wilson:
		lower, upper = wilson(s, f, b.critical)
	case b.method == Logit && min(s, f) == 0:
		return unbounded(share, "a share of 0 or 1 has no logit interval; use method=wilson or method=beta")
	case b.method == Logit:
		factor := math.Exp(b.critical * math.Sqrt(1/s+1/f))
		lower, upper = s/(s+f*factor), s/(s+f/factor)
	default:
		discount := b.kornGraubard(o)
		lower, upper = clopperPearson(s*discount, f*discount, b.level)
	}
	return Interval{Estimate: share, Lower: clamp(lower, 0, share), Upper: clamp(upper, share, 1)}
}

// kornGraubard returns the factor on n* that allows for a variance on few
// degrees of freedom, as R's svyciprop(method="beta") has it.
func (b shareBounds) kornGraubard(o effectiveCounts) float64 {
	if !b.weighted || b.critical == 0 {
		return 1
	}
	ratio := tCritical(b.level, max(o.rows-1, 1)) / b.critical
	if o.guessed {
		ratio = min(ratio, 1) // a handful of rows must not count for more than they are
	}
	return ratio * ratio
}

// wilson returns the roots in p of (s − np)² = z²np(1−p). The lower one comes
// from their product, which avoids a subtraction.
func wilson(s, f, z float64) (lower, upper float64) {
	if z > 1e100 { // t on a small fraction of a degree of freedom, whose square overflows
		return 0, 1
	}
	n := s + f
	reach := s + z*z/2 + z*math.Sqrt(s*f/n+z*z/4)
	if s > 0 {
		lower = s / n * s / reach
	}
	return lower, reach / (n + z*z)
}

func clopperPearson(s, f, level float64) (lower, upper float64) {
	lower, upper = 0, 1
	if s > 0 {
		lower, _ = beta{s, f + 1}.interval(level)
	}
	if f > 0 {
		_, upper = beta{s + 1, f}.interval(level)
	}
	return lower, upper
}
