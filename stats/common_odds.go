package stats

import (
	"cmp"
	"math"
)

// fourfoldLayers returns the counts of the 2×2 layers in which both variables vary.
func fourfoldLayers(layers []*Table) ([]groups, error) {
	informative, err := informativeLayers(layers)
	if err != nil {
		return nil, err
	}
	if err := layers[0].checkShape(2, 2); err != nil {
		return nil, err
	}
	all := make([]groups, len(informative))
	for k, t := range informative {
		all[k] = t.groups(0)
	}
	return all, nil
}

// mantelHaenszel returns the numerator and the denominator of the common odds ratio, and the
// variance of its logarithm.
func mantelHaenszel(layers []groups) (agree, disagree, variance float64) {
	var withAgree, mixed, withDisagree float64
	for _, g := range layers {
		n := g.sizeA() + g.sizeB()
		r, s := g.failA*g.successB/n, g.failB*g.successA/n
		p, q := (g.failA+g.successB)/n, (g.failB+g.successA)/n
		agree, disagree = agree+r, disagree+s
		withAgree, mixed, withDisagree = withAgree+p*r, mixed+p*s+q*r, withDisagree+q*s
	}
	return agree, disagree, (withAgree/agree/agree + mixed/agree/disagree + withDisagree/disagree/disagree) / 2
}

const warnOneSided = "every layer has a zero in the same diagonal, so the common odds ratio is 0 or infinite; use cmh_test, or coarser layers"

// CommonOddsRatio returns the estimate of Mantel and Haenszel (1959) of the [OddsRatio] that some
// 2×2 tables of plain counts share, Σ(ad/n) / Σ(bc/n), with the log-normal interval of Robins,
// Breslow and Greenland (1986). That holds for a few large layers and for many small ones.
func CommonOddsRatio(layers []*Table, level float64) (Interval, error) {
	all, err := fourfoldLayers(layers)
	if err = cmp.Or(checkInterior("level", level), err); err != nil || len(all) == 0 {
		return unbounded(math.NaN(), warnNoInformativeLayer), err
	}
	agree, disagree, variance := mantelHaenszel(all)
	if min(agree, disagree) == 0 {
		return unbounded(agree/disagree, warnOneSided), nil
	}
	// Woolf's variance of a single table is over 0.8 only if a cell is under 5.
	estimate, factor := agree/disagree, math.Exp(normalCritical(level)*math.Sqrt(variance))
	return Interval{estimate, estimate / factor, defined(estimate * factor),
		warnIf(variance > 0.8, "the layers hold so few observations that the interval is only a rough guide; collect more data")}, nil
}

// BreslowDayTest tests whether some 2×2 tables of plain counts have the same odds ratio (Breslow and
// Day 1980), with Tarone's (1985) correction:
//
//	χ² = Σ (a − â)²/v − (Σ (a − â))²/Σ v
//
// â and v are a cell's mean and variance at the [CommonOddsRatio], given the layer's margins.
// The degrees of freedom are one less than the layers in which both variables vary.
// There is no p-value if they are so small that the statistic is biased by a quarter of its standard deviation.
func BreslowDayTest(layers []*Table) (Test, error) {
	all, err := fourfoldLayers(layers)
	if err != nil || len(all) < 2 {
		return undefinedTest(Asymptotic, "under two layers have columns that both vary, so there are no odds ratios to compare; use coarser layers"), err
	}
	agree, disagree, _ := mantelHaenszel(all)
	if min(agree, disagree) == 0 {
		return undefinedTest(Asymptotic, warnOneSided), nil
	}
	var squares, gaps, variances, bias float64
	var expected expectations
	for _, g := range all {
		gap, precision := g.gapFrom(agree/disagree), 0.0
		for _, count := range [...]float64{g.failA - gap, g.failB + gap, g.successA + gap, g.successB - gap} {
			precision += 1 / count
			expected.add(1, count)
		}
		squares, gaps, variances = squares+gap*precision*gap, gaps+gap, variances+1/precision
		bias += 1 / (g.sizeA() + g.sizeB() - 1)
	}
	result := chiSquareResult(max(squares-gaps/variances*gaps, 0), float64(len(all)-1), layers[0].sparseWarning(expected, "use coarser layers"))
	// A layer of n adds about 1/(n−1) too much. With 200 layers of 4 the 5% test would reject half the time.
	if bias > math.Sqrt(2*result.DF)/4 {
		result.PValue, result.Warning = math.NaN(), "the layers are too small for so many, so the statistic does not follow χ² and has no p-value; use coarser layers"
	}
	return result, nil
}

// gapFrom returns the x with (a−x)(d−x) = ratio·(b+x)(c+x) that leaves no cell negative.
// This form of the root has no cancellation, and needs no special case for a ratio of 1.
func (g groups) gapFrom(ratio float64) float64 {
	constant := g.failA*g.successB - ratio*g.failB*g.successA
	linear := g.failA + g.successB + ratio*(g.failB+g.successA)
	return 2 * constant / (linear + math.Sqrt(max(linear*linear-4*(1-ratio)*constant, 0)))
}
