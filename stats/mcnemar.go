package stats

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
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
	d := t.discordance(0, 1)
	return defined(l.towardNull(t, d.z(false)).data * d.z(continuity)), nil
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
	d := t.discordance(0, 1)
	b := l.towardNull(t, d.z(false))
	changed := binomial{t.n, min(b.data*d.pairs/t.n+b.target*2*tau, 1)}
	return normalTest{
		statistic:     d.z(o.Continuity),
		lambda:        b.data,
		estimate:      b.data * d.net / t.n,
		leastExpected: d.pairs / 2,
		whyUndefined:  warnNoDiscordant,
		exact:         func() float64 { return exactP(binomial{d.pairs, 0.5}, t.at(0, 1).hi, o.Alternative) },
		draw: func(src *rand.PCG) float64 {
			pairs := draw(changed, src)
			forward := draw(binomial{pairs, 0.5}, src)
			return discordance{net: 2*forward - pairs, pairs: pairs}.z(o.Continuity)
		},
	}.run(ctx, t, o)
}

// A discordance is nᵢⱼ − nⱼᵢ and nᵢⱼ + nⱼᵢ, in effective counts.
type discordance struct{ net, pairs float64 }

func (t *Table) discordance(i, j int) discordance {
	forward, back := t.at(i, j), t.at(j, i)
	return discordance{t.effective(forward.minus(back)), t.effective(forward.hi + back.hi)}
}

func (d discordance) z(continuity bool) float64 {
	net := d.net
	if continuity {
		net = math.Copysign(max(math.Abs(net)-1, 0), net)
	}
	return net / math.Sqrt(d.pairs)
}
