package stats

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// A Measure names a measure of association. Where direction matters, the rows are the outcome.
type Measure string

// The measures. The first five take the rows and columns to be in the order of their scales.
const (
	GammaMeasure       Measure = "gamma"
	TauBMeasure        Measure = "tau_b"
	TauCMeasure        Measure = "tau_c" // Stuart's
	SomersDMeasure     Measure = "somers_d"
	SpearmanMeasure    Measure = "spearman"
	KappaMeasure       Measure = "kappa" // of a paired table
	GKLambdaMeasure    Measure = "gk_lambda"
	GKTauMeasure       Measure = "gk_tau"
	UncertaintyMeasure Measure = "uncertainty"
	InformationMeasure Measure = "mi" // in nats
	CramersVMeasure    Measure = "cramers_v"
)

// An Association is a measure with its interval, its standard error, and the p-value of a test that it is 0.
type Association struct {
	Interval
	SE, PValue float64
}

func undefinedAssociation(estimate float64, warning string) Association {
	return Association{unbounded(estimate, warning), math.NaN(), math.NaN()}
}

// A measure is the quotient of two formulas, with its range. The top is 0 under independence.
type measure struct {
	top, bottom formula
	least, most float64
}

func (t *Table) measure(m Measure, w KappaWeights) (measure, error) {
	levels := float64(min(t.liveRows, t.liveCols))
	switch m {
	case GammaMeasure:
		return measure{pairs(-1), pairs(1), -1, 1}, nil
	case TauBMeasure:
		return measure{pairs(-1), geometricMean(byRow.untied(2), byCol.untied(2)), -1, 1}, nil
	case TauCMeasure:
		return measure{pairs(-1), constantFormula(1 - 1/levels), -1, 1}, nil
	case SomersDMeasure:
		return measure{pairs(-1), byCol.untied(2), -1, 1}, nil
	case SpearmanMeasure:
		return measure{rankCovariance, geometricMean(byRow.untied(3), byCol.untied(3)), -1, 1}, nil
	case KappaMeasure:
		_, err := CohenKappa(t, w)
		return measure{w.disagreement().avoided, w.disagreement().byChance, -1, 1}, cmp.Or(err, checkDense(len(t.rows), len(t.cols)))
	case GKLambdaMeasure:
		return measure{avoidedErrors, blindErrors, 0, 1}, nil
	case GKTauMeasure:
		return measure{explainedVariation, byRow.untied(2), 0, 1}, nil
	case UncertaintyMeasure:
		return measure{information, byRow.entropy(), 0, 1}, nil
	case InformationMeasure:
		return measure{information, constantFormula(1), 0, math.Log(levels)}, nil
	case CramersVMeasure:
		return measure{}, nil
	}
	return measure{}, fault.Argument.Errorf("there is no measure %q", m)
}

// AssociationInterval returns a measure with the interval estimate ± t·SE, cut to the measure's
// range. SE is by the delta method, which on plain counts is SPSS's asymptotic standard error.
// Cramér's V has no SE: its bounds come from inverting the noncentral χ² (Smithson 2003).
// Only kappa reads w. All but the estimate is NaN if a variable is constant.
//
// On plain counts the p-value is SPSS's approximate significance, from the error under the null
// hypothesis. On a survey table that test is corrected by its design effect.
func AssociationInterval(ctx context.Context, t *Table, m Measure, w KappaWeights, level float64) (Association, error) {
	parts, err := t.measure(m, w)
	switch err = cmp.Or(checkInterior("level", level), err); {
	case err != nil:
		return Association{}, err
	case t.empty():
		return undefinedAssociation(math.NaN(), warnEmpty), nil
	case m == KappaMeasure && !t.sharesLevel():
		return undefinedAssociation(math.NaN(), "kappa needs a level that both raters use"), nil
	case m == CramersVMeasure:
		return t.cramersVInterval(ctx, level)
	}
	s := t.sample()
	f := t.figureOf(quotient(parts.top, parts.bottom), s)
	estimate := clamp(f.value(s.shares), parts.least, parts.most)
	switch {
	case t.constant():
		return undefinedAssociation(estimate, warnConstant), nil
	case t.DesignDF() == 0:
		return undefinedAssociation(estimate, warnNoDesignDF), nil
	}
	variance, partial := s.variance(f, s.shares)
	a := Association{SE: defined(math.Sqrt(variance))}
	if a.SE < 1e-14 {
		a.SE = 0 // it is only rounding
	}
	reach := tCritical(level, t.DesignDF()) * a.SE
	a.Interval = Interval{Estimate: estimate, Lower: max(estimate-reach, parts.least), Upper: min(estimate+reach, parts.most)}
	test, err := t.nullTest(ctx, m, w, parts.top, estimate)
	a.PValue = test.PValue
	a.Warning = joinWarnings(warnIf(partial && test.Warning == "", warnReplicateLeftOut), test.Warning, t.intervalWarning(m, a))
	return a, err
}

// nullTest tests that a measure is 0. Only its p-value and warning are set.
func (t *Table) nullTest(ctx context.Context, m Measure, w KappaWeights, top formula, estimate float64) (Test, error) {
	switch m {
	case UncertaintyMeasure, InformationMeasure:
		return t.independenceTest(ctx, perObservation(2*t.information(noShrinkage)), adviceMerge)
	case GKTauMeasure:
		if t.survey { // Rao and Scott's correction is for Pearson's statistic, whose null hypothesis is the same
			return t.independenceTest(ctx, perObservation(t.phiSquared()), adviceMerge)
		}
		return t.independenceTest(ctx, func(n float64) float64 { return (n - 1) * float64(t.liveRows-1) * estimate }, adviceMerge)
	}
	s := t.sample()
	f := t.figureOf(top, s)
	effect, warning := t.designEffect(s, f)
	n, df, excess := t.observations, t.DesignDF(), f.value(s.shares)
	nullVariance := s.simpleVariance(f)
	z := excess * math.Sqrt(n/nullVariance)
	switch m {
	case SpearmanMeasure:
		z, df = estimate*math.Sqrt((n-2)/(1-estimate*estimate)), min(df, n-2)
	case KappaMeasure:
		z = excess * math.Sqrt(n/w.disagreement().nullVariance(t.layoutOf(s.shares)))
	default:
		// Every row then moves the measure alike, and z would be infinite even for two rows.
		if nullVariance <= 1e-24*excess*excess {
			return Test{PValue: math.NaN(), Warning: "the error under the null hypothesis is 0, so there is no p-value; use chi2_test"}, nil
		}
	}
	test := Test{PValue: TwoSided.pValue(z/math.Sqrt(effect), df), Warning: joinWarnings(warning, t.designWarning())}
	if m != GKLambdaMeasure || !t.survey {
		return test, nil
	}
	// Where the commonest rows nearly tie, lambda is above 0 by chance. So the table must also show dependence.
	dependence, err := t.independenceTest(ctx, perObservation(t.phiSquared()), adviceMerge)
	test.PValue = max(test.PValue, dependence.PValue)
	return test, err
}

// intervalWarning says when the normal approximation is poor.
func (t *Table) intervalWarning(m Measure, a Association) string {
	const rough = ", so the interval is only a rough guide"
	switch {
	case a.SE == 0:
		return "the estimate lies where the delta method gives no error, as at an end of its range, so the interval says nothing, and in a small sample a p-value may be far too low"
	case m == GKLambdaMeasure && t.modesNearlyTie():
		return "the commonest level of x, overall or in a column, is in doubt, which inflates lambda" + rough + ", as is the p-value; use gk_tau"
	case m == GKTauMeasure || m == UncertaintyMeasure || m == InformationMeasure:
		// Chance adds about df to χ², which is df/(2√χ²) standard errors.
		return warnIf(t.n*t.phiSquared() < max(t.df()*t.df(), 10)+t.df(), "chance alone inflates an association this weak"+rough+"; use cramers_v")
	}
	return warnIf(t.effective(min(outsideLargest(t.rows), outsideLargest(t.cols))) < 40, "under 40 observations lie outside a column's commonest level"+rough+", as is the p-value")
}

// outsideLargest returns the mass outside the commonest level.
func outsideLargest(margins []wide) float64 {
	_, others := splitLargest(margins)
	return others.hi
}

// modesNearlyTie reports whether the two commonest rows, overall or in a column, are within two standard errors.
func (t *Table) modesNearlyTie() bool {
	leaders := make([][2]float64, len(t.cols)+1)
	enter := func(top *[2]float64, mass wide) {
		n := t.effective(mass.hi)
		top[0], top[1] = max(top[0], n), max(top[1], min(top[0], n))
	}
	for k := range t.cells {
		enter(&leaders[t.cells[k].Col], t.mass(&t.cells[k]))
	}
	for _, mass := range t.rows {
		enter(&leaders[len(t.cols)], mass)
	}
	return slices.ContainsFunc(leaders, func(top [2]float64) bool { return top[0]-top[1] < 2*math.Sqrt(top[0]+top[1]) })
}
