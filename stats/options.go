package stats

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// An Alternative is the side on which a test looks for a departure from the
// null hypothesis. The empty value means [TwoSided].
type Alternative string

// The alternatives. Greater is a positive statistic, or an odds ratio above 1.
const (
	TwoSided Alternative = "two-sided"
	Greater  Alternative = "greater"
	Less     Alternative = "less"
)

// A Method is a way to compute a p-value or an interval. The empty value
// selects the function's default.
type Method string

// The methods. Each function says which it takes.
const (
	Asymptotic  Method = "asymptotic"
	Exact       Method = "exact"
	Bootstrap   Method = "bootstrap"
	Permutation Method = "permutation"
	Wilson      Method = "wilson"

	RaoScott Method = "rao-scott" // reported by [ChiSquareTest], never asked for
)

// TestOptions tune a test. The zero value is the two-sided asymptotic test.
//
// The exact, bootstrap and permutation methods refuse survey tables and more
// than 10¹⁰ observations. They treat values within 1e-7 relative as ties.
type TestOptions struct {
	Alternative Alternative
	Method      Method
	Continuity  bool    // correct for continuity, in [McNemarTest] and [ChiSquareTest]
	Reps        int     // random draws, at most 10⁷; 0 means 9999
	Seed        uint64  // fixes the draws
	Alpha       float64 // the nominal level behind [StarTest].Size; 0 means 0.05
}

// complete fills in the defaults and validates o for a test of t that has the
// given methods besides the asymptotic one.
func (o *TestOptions) complete(t *Table, methods ...Method) error {
	o.Method = cmp.Or(o.Method, Asymptotic)
	o.Reps = cmp.Or(o.Reps, 9999)
	o.Alpha = cmp.Or(o.Alpha, 0.05)
	if err := cmp.Or(o.Alternative.check(), checkInterior("alpha", o.Alpha)); err != nil {
		return err
	}
	switch {
	case o.Reps < 1 || o.Reps > maxReps:
		return fmt.Errorf("reps must be between 1 and %d, got %d", maxReps, o.Reps)
	case o.Method == Asymptotic:
		return nil
	case !slices.Contains(methods, o.Method):
		valid := string(Asymptotic)
		for _, m := range methods {
			valid += ", " + string(m)
		}
		return fmt.Errorf("method must be one of %s, got %q", valid, o.Method)
	}
	return t.checkCountable(o.Method, "use method=asymptotic")
}

func (o *TestOptions) refuseContinuity() error {
	if o.Continuity {
		return errors.New("this test has no continuity correction; use method=exact for small counts")
	}
	return nil
}

func (a Alternative) check() error {
	if a == "" || a == TwoSided || a == Greater || a == Less {
		return nil
	}
	return fmt.Errorf("alternative must be one of %s, %s, %s, got %q", TwoSided, Greater, Less, a)
}

// orient maps a statistic to a scale on which larger is more extreme.
func (a Alternative) orient(z float64) float64 {
	switch a {
	case Greater:
		return z
	case Less:
		return -z
	default:
		return math.Abs(z)
	}
}

// normalP returns the p-value of a standard normal statistic.
func (a Alternative) normalP(z float64) float64 {
	p := normalTail(a.orient(z))
	if a == Greater || a == Less {
		return p
	}
	return 2 * p
}
