package stats

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
)

// SignStar returns S* = λS for a binary table with s successes in n, where
//
//	S = (s − n p₀) / √(n p₀ (1−p₀)).
//
// p0, strictly between 0 and 1, is both the null value and the target.
func SignStar(t *Table, l Lambda, p0 float64) (float64, error) {
	if err := cmp.Or(checkInterior("p0", p0), t.checkShape(2, 1)); err != nil {
		return math.NaN(), err
	}
	z, _ := t.signStatistic(p0)
	return defined(l.towardNull(t, t.signZ(p0)).data * z), nil
}

// SignTest tests whether the success rate of a binary table is p0, with the
// statistic of [SignStar]. The estimate is that of [PropStar]. The exact and
// bootstrap methods both take the successes to be Binomial(n, p0).
func SignTest(ctx context.Context, t *Table, l Lambda, p0 float64, o TestOptions) (StarTest, error) {
	err := o.complete(t, Exact, Bootstrap)
	if err = cmp.Or(checkInterior("p0", p0), t.checkShape(2, 1), o.refuseContinuity(), err); err != nil {
		return StarTest{}, err
	}
	z, warning := t.signStatistic(p0)
	b := l.towardNull(t, t.signZ(p0))
	var expected expectations
	expected.add(1, t.n*p0)
	expected.add(1, t.n*(1-p0))
	null := binomial{t.n, p0}
	return normalTest{
		statistic:     z,
		lambda:        b.data,
		estimate:      t.shrunkenRate(b, p0),
		expected:      expected,
		effectWarning: cmp.Or(warning, t.rareOutcomeWarning()),
		exact:         func() float64 { return exactP(null, t.rows[1].hi, o.Alternative) },
		draw:          func(src *rand.PCG) float64 { return signZ(widen(draw(null, src)), t.total, t.n, p0) },
	}.run(ctx, t, o)
}

func (t *Table) signStatistic(p0 float64) (z float64, warning string) {
	effect, warning := t.fourfoldEffect(func(shares []float64) figure { return shareFigure(WithinColumn, shares) })
	return signZ(t.rows[1], t.total, t.observations/effect, p0), warning
}

// signZ returns S for the effective observations, which is what λ goes by.
func (t *Table) signZ(p0 float64) float64 { return signZ(t.rows[1], t.total, t.n, p0) }

// signZ returns S from the mass of the successes and of all n observations.
// If p0 is 0 or 1 it is infinite, or NaN where the data agree.
func signZ(successes, total wide, n, p0 float64) float64 {
	gap := cross(successes, widen(1), total, widen(p0)) / total.hi
	return gap * math.Sqrt(n) / math.Sqrt(p0*(1-p0))
}
