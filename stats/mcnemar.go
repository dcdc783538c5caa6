package stats

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// McNemarStar returns T* = λT for a paired 2×2 table, where
//
//	T = (n₁₂ − n₂₁) / √(n₁₂ + n₂₁)
//
// and n₁₂ counts the pairs that went from the first level (row 0) to the second
// (column 1). The continuity correction moves the numerator toward 0 by 1, never
// past it. The result is NaN if no pair is discordant.
func McNemarStar(t *Table, l Lambda, continuity bool) (float64, error) {
	if err := t.checkShape(2, 2); err != nil {
		return math.NaN(), err
	}
	z, _ := t.mcNemarStatistic(continuity)
	return defined(l.towardNull(t, t.discordance(0, 1, t.n).z(false)).data * z), nil
}

// McNemarTest tests whether both directions of change in a paired 2×2 table are
// equally likely, with the statistic of [McNemarStar].
//
// The discordant shares shrink to π* = λπ̂ + (1−λ)τ, for tau in [0, ½], and the
// estimate is π*₁₂ − π*₂₁. The exact method is binomial, given the number of
// discordant pairs. The bootstrap draws n pairs with both discordant cells at
// (π*₁₂ + π*₂₁)/2; it is the only p-value that λ and tau affect.
func McNemarTest(ctx context.Context, t *Table, l Lambda, tau float64, o TestOptions) (StarTest, error) {
	err := o.complete(t, Exact, Bootstrap)
	if err = cmp.Or(checkBetween("tau", tau, 0, 0.5), t.checkShape(2, 2), err); err != nil {
		return StarTest{}, err
	}
	d := t.discordance(0, 1, t.n)
	z, warning := t.mcNemarStatistic(o.Continuity)
	var expected expectations
	expected.add(2, d.pairs/2)
	b := l.towardNull(t, d.z(false))
	changed := binomial{t.n, min(b.data*d.pairs/t.n+b.target*2*tau, 1)}
	return normalTest{
		statistic:     z,
		lambda:        b.data,
		estimate:      b.data * d.net / t.n,
		expected:      expected,
		effectWarning: warning,
		whyUndefined:  warnNoDiscordant,
		exact:         func() float64 { return exactP(binomial{d.pairs, 0.5}, t.at(0, 1).hi, o.Alternative) },
		draw: func(src *rand.PCG) float64 {
			pairs := draw(changed, src)
			forward := draw(binomial{pairs, 0.5}, src)
			return discordance{net: 2*forward - pairs, pairs: pairs}.z(o.Continuity)
		},
	}.run(ctx, t, o)
}

func (t *Table) mcNemarStatistic(continuity bool) (z float64, warning string) {
	effect, warning := t.fourfoldEffect(netChange)
	return t.discordance(0, 1, t.observations).z(continuity) / math.Sqrt(effect), warning
}

// netChange is the figure p₁₂ − p₂₁ of a 2×2 table.
func netChange(p []float64) figure {
	net, stayed := p[1]-p[2], p[0]+p[3]
	return figure{
		value: func(t []float64) float64 { return (t[1] - t[2]) / floats.Sum(t) },
		slope: []float64{-net, stayed + 2*p[2], -stayed - 2*p[1], -net},
	}
}

// A discordance is nᵢⱼ − nⱼᵢ and nᵢⱼ + nⱼᵢ.
type discordance struct{ net, pairs float64 }

// discordance returns the discordance of levels i and j, scaled to a sample of n.
func (t *Table) discordance(i, j int, n float64) discordance {
	forward, back := t.at(i, j), t.at(j, i)
	return discordance{t.outOf(n, forward.minus(back)), t.outOf(n, forward.hi+back.hi)}
}

func (d discordance) z(continuity bool) float64 {
	net := d.net
	if continuity {
		net = math.Copysign(max(math.Abs(net)-1, 0), net)
	}
	return net / math.Sqrt(d.pairs)
}
