package stats

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
)

// HomogeneityStar returns Z* = λZ for a 2×2 table, where
//
//	Z = (π̂_B − π̂_A) √(n n·₁ n·₂ / (n₁· n₂·))
//
// compares the success rates of the groups and Z² is Pearson's χ². Both rates
// shrink toward the pooled one. It is NaN if a variable is constant.
func HomogeneityStar(t *Table, l Lambda) (float64, error) {
	if err := t.checkShape(2, 2); err != nil {
		return math.NaN(), err
	}
	z, lambda, _ := t.homogeneity(l)
	return defined(lambda * z), nil
}

// HomogeneityTest tests whether the two groups of a 2×2 table have the same
// success rate, with the statistic of [HomogeneityStar]. The estimate is
// λ(π̂_B − π̂_A). The exact method is [FisherTest]; the bootstrap draws both
// groups at the pooled rate.
func HomogeneityTest(ctx context.Context, t *Table, l Lambda, o TestOptions) (StarTest, error) {
	err := o.complete(t, Exact, Bootstrap)
	if err = cmp.Or(t.checkShape(2, 2), o.refuseContinuity(), err); err != nil {
		return StarTest{}, err
	}
	z, lambda, warning := t.homogeneity(l)
	sizeA, sizeB, pooled := t.cols[0].hi, t.cols[1].hi, t.successRate()
	return normalTest{
		statistic:     z,
		lambda:        lambda,
		estimate:      clamp(lambda*t.fourfold().determinant()/(sizeA*sizeB), -1, 1),
		expected:      t.expectedIfIndependent(),
		effectWarning: warning,
		whyUndefined:  warnConstant,
		exact:         func() float64 { return t.fisherP(o.Alternative) },
		draw: func(src *rand.PCG) float64 {
			a, b := draw(binomial{sizeA, pooled}, src), draw(binomial{sizeB, pooled}, src)
			return fourfold{widen(sizeA - a), widen(sizeB - b), widen(a), widen(b)}.z(t.n)
		},
	}.run(ctx, t, o)
}

// homogeneity returns Z and its λ. On a survey table Z² is the F of [ChiSquareTest].
func (t *Table) homogeneity(l Lambda) (z, lambda float64, warning string) {
	observed := t.fourfold()
	z = observed.z(t.n)
	lambda = l.towardIndependence(t, z*z/t.n).data
	if !t.survey || t.constant() {
		return z, lambda, ""
	}
	// The only error is the context's.
	switch e, _ := t.meanEffect(context.Background(), t.independenceContrasts); {
	case t.DesignDF() == 0:
		return math.NaN(), lambda, ""
	case e.defined():
		return observed.z(t.observations / e.mean), lambda, e.warning
	default:
		return observed.z(t.kish), lambda, e.warning
	}
}

// FisherTest is Fisher's exact test of independence, given the table's margins.
// The two-sided p-value sums the tables that are no more likely than the observed
// one. It has the limits of an exact method: see [TestOptions].
//
// The statistic of a 2×2 table is the sample odds ratio of [OddsRatio]. Any other
// has none, and no one-sided test, and is an error if it takes over about a second of work.
func FisherTest(t *Table, alternative Alternative) (Test, error) {
	if err := cmp.Or(alternative.check(), t.checkCountable(Exact, "use chi2_test")); err != nil {
		return Test{}, err
	}
	result := undefinedTest(Exact, warnEmpty)
	if t.empty() {
		return result, nil
	}
	if len(t.rows) != 2 || len(t.cols) != 2 {
		return t.largeFisherTest(alternative)
	}
	result.Statistic, result.PValue = defined(t.groups(0).oddsRatio()), t.fisherP(alternative)
	switch {
	case t.constant():
		result.Warning = warnConstant
	case math.IsNaN(result.Statistic):
		result.Warning = "a cell is zero, so the odds ratio is undefined, though the p-value holds; odds_ratio with add=0.5 gives an estimate"
	default:
		result.Warning = ""
	}
	return result, nil
}

func (t *Table) fisherP(alternative Alternative) float64 {
	return exactP(hypergeometric{t.n, t.rows[1].hi, t.cols[1].hi}, t.at(1, 1).hi, alternative)
}

// A fourfold holds the masses of a 2×2 table, row by row.
type fourfold struct{ a, b, c, d wide }

func (t *Table) fourfold() fourfold { return fourfold{t.at(0, 0), t.at(0, 1), t.at(1, 0), t.at(1, 1)} }

func (f fourfold) determinant() float64 { return cross(f.a, f.d, f.b, f.c) }

// z returns the signed root of χ² for n observations, or NaN if a margin is 0.
func (f fourfold) z(n float64) float64 {
	rows := (f.a.hi + f.b.hi) * (f.c.hi + f.d.hi)
	cols := (f.a.hi + f.c.hi) * (f.b.hi + f.d.hi)
	return f.determinant() / math.Sqrt(rows*cols) * math.Sqrt(n)
}
