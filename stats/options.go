package stats

import (
	"cmp"
	"math"
	"slices"

	"github.com/sqlstat/sqlstat/internal/fault"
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
	Logit       Method = "logit"
	Beta        Method = "beta"

	RaoScott Method = "rao-scott" // reported for a survey table, never asked for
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
		return fault.Argument.Errorf("reps must be between 1 and %d, got %d", maxReps, o.Reps)
	case o.Method == Asymptotic:
		return nil
	case !slices.Contains(methods, o.Method):
		valid := string(Asymptotic)
		for _, m := range methods {
			valid += ", " + string(m)
		}
		return fault.Argument.Errorf("method must be one of %s, got %q", valid, o.Method)
	}
	return t.checkCountable(o.Method, "use method=asymptotic")
}

func (o *TestOptions) refuseContinuity() error {
	if o.Continuity {
		return fault.Argument.Errorf("this test has no continuity correction; use method=exact for small counts")
	}
	return nil
}

func (a Alternative) check() error {
	if a == "" || a == TwoSided || a == Greater || a == Less {
		return nil
	}
	return fault.Argument.Errorf("alternative must be one of %s, %s, %s, got %q", TwoSided, Greater, Less, a)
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

// pValue returns the p-value of a statistic that follows t on df degrees of freedom, or the
// standard normal distribution if they are infinite.
func (a Alternative) pValue(z, df float64) float64 {
	p := tTail(a.orient(z), df)
	if a == Greater || a == Less {
		return p
	}
	return 2 * p
}
