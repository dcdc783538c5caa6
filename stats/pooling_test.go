package stats

import (
	"math"
	"slices"
	"testing"
)

func poolOf(t *testing.T, layers []*Table, group *Table) *Pooled {
	return must(must(FitAssociation(t.Context(), layers)).Pool(group))
}

// Each layer is independent, but their sum has an odds ratio of 21.
func TestPriorAvoidsSimpsonsParadox(t *testing.T) {
	layers := []*Table{table(2, 810, 90, 90, 10), table(2, 10, 90, 90, 810)}
	checkNear(t, "the shared V", poolOf(t, layers, table(2, 25, 25, 25, 25)).CommonV, 0)
}

// At even margins an odds ratio of 9 is V = 0.5, whatever margins it was seen at.
func TestTargetHasTheSharedOddsRatios(t *testing.T) {
	layers := []*Table{table(2, 9e5, 1e5, 1e5, 1e5), table(2, 2e5, 1e5, 2e5, 9e5), table(2, 3e5, 5e5, 1e5, 15e5)}
	if got := poolOf(t, layers, table(2, 5, 5, 5, 5)).CommonV; !within(got, 0.5, 1e-4, 0) {
		t.Errorf("the shared V is %v, want 0.5", got)
	}
}

func TestAGroupThatDiffersKeepsItsFigure(t *testing.T) {
	usual, odd := table(2, 120, 80, 80, 120), table(2, 500, 4500, 4500, 500)
	layers := append(slices.Repeat([]*Table{usual}, 10), odd)
	// The odd group has most of the rows, but must not become the others' target.
	for _, c := range []struct {
		group   *Table
		v       float64
		differs bool
	}{{odd, 0.8, true}, {usual, 0.2, false}, {table(2, 6, 4, 4, 6), 0.2, false}, {table(2, 5, 5, 5, 5), 0.2, false}} {
		pooled := poolOf(t, layers, c.group)
		if v := CramersVStar(pooled.Table(), fixed(1)); !within(v, c.v, 0, 0.02) || must(pooled.Test(t.Context())).PValue < 0.05 != c.differs {
			t.Errorf("%v has V = %v and %+v, want about %v", c.group.cells, v, must(pooled.Test(t.Context())), c.v)
		}
	}
}

// Groups that stray far count for little each, which must not make their association look like chance.
func TestStrengthsThatDifferStillShareAnAssociation(t *testing.T) {
	var layers []*Table
	for _, extra := range []int64{0, 30, 60, 150, 250} { // V is extra/(300 + extra), from 0 to 0.45
		layers = append(layers, table(3, 100+extra, 100, 100, 100, 100+extra, 100, 100, 100, 100+extra))
	}
	middle, strongest := poolOf(t, layers, layers[2]), poolOf(t, layers, layers[4])
	if p := must(strongest.Test(t.Context())).PValue; !within(middle.CommonV, 0.2, 0, 0.06) || p > 1e-6 {
		t.Errorf("the shared V is %v, want about 0.2, and the strongest group has p = %v", middle.CommonV, p)
	}
}

func TestLogRising(t *testing.T) {
	lgamma := func(x float64) float64 {
		y, _ := math.Lgamma(x)
		return y
	}
	for _, n := range []float64{1, 2.5, 40} {
		checkNear(t, "the change with a", logRising(7, n)-logRising(0.3, n), lgamma(7+n)-lgamma(7)-lgamma(0.3+n)+lgamma(0.3))
	}
}

func TestPooledResultsStayInRange(t *testing.T) {
	rng := seeded()
	for range 400 {
		rows, cols := 1+rng.IntN(4), 1+rng.IntN(4)
		var layers, margins []*Table
		for range 1 + rng.IntN(5) {
			layers, margins = append(layers, extremeTable(rng, rows, cols)), append(margins, extremeTable(rng, rows, 1))
		}
		prior, shares := must(FitAssociation(t.Context(), layers)), must(FitShares(t.Context(), margins))
		if prior.Check() != nil || shares.Check() != nil {
			t.Fatalf("a fitted prior is invalid: %+v, %+v", prior, shares)
		}
		for _, x := range append(layers, extremeTable(rng, rows+1, cols)) {
			c, pooled := rangeCheck{t, x}, must(prior.Pool(x))
			c.between("λ", pooled.Lambda, 0, 1, !x.constant())
			c.between("V", CramersVStar(pooled.Table(), fixed(1)), 0, 1, !x.constant())
			c.test("pooled", must(pooled.Test(t.Context())), !x.constant() && prior.Groups > 1)
		}
		for _, x := range append(margins, extremeTable(rng, rows+1, 1)) {
			for _, p := range must(shares.Posteriors(x, 0.95)) {
				rangeCheck{t, x}.between("share", p.Mean, 0, 1, true)
				rangeCheck{t, x}.between("lower", p.Lower, 0, p.Upper, true)
				rangeCheck{t, x}.between("sd", p.SD, 0, 0.5, true)
			}
		}
	}
}
