package stats

import (
	"math"
	"strings"
	"testing"
)

// The values of ordinary designs are held to R's in internal/catalog. These tests are of what R leaves undefined.

// sixtyForty returns the cells of a binary table of 100 rows that each weigh 2.
func sixtyForty() []Cell { return []Cell{{0, 0, 60, 120, 240}, {1, 0, 40, 80, 160}} }

func clustered(v ClusterVariance) *Table { return must(NewClusterTable(2, 1, sixtyForty(), v)) }

func replicated(totals ...[]float64) *Table {
	scales := make([]float64, len(totals))
	for r := range scales {
		scales[r] = 1
	}
	return must(NewReplicateTable(2, 1, sixtyForty(), ReplicateVariance{DF: 30, Totals: totals, Scales: scales}))
}

func TestWarningsAndErrorsOfAShare(t *testing.T) {
	tenth := [][]float64{{-20, 20}} // moves the share by 0.1
	for _, c := range []struct {
		table          *Table
		se, nEffective float64
		warning        string
	}{
		{clustered(ClusterVariance{DF: 8, Deviations: tenth, RowClusters: []int64{8, 8}}), 0.1, 24, ""},
		{clustered(ClusterVariance{DF: 8, Deviations: [][]float64{{-2, 2}}}), 0.01, 100, ""},
		{clustered(ClusterVariance{DF: 7, Deviations: tenth}), 0.1, 24, warnFewDesignDF},
		{clustered(ClusterVariance{DF: 8, Deviations: tenth, RowClusters: []int64{8, 7}}), 0.1, 24, warnFewClusters},
		{clustered(ClusterVariance{DF: 0, Deviations: tenth}), math.NaN(), 100, warnNoDesignDF},
		{clustered(ClusterVariance{DF: 8, Deviations: [][]float64{{6, 4}}}), 0, 100, warnKish},
		{replicated([]float64{100, 100}, []float64{180, 120}), 0.1, 24, ""},
		{replicated([]float64{200, 200}, []float64{0, 0}), 0.1, 24, warnReplicateLeftOut},
		{replicated([]float64{50, 50}, []float64{30, 20}), 0.1, 24, warnRelativeReplicates},
	} {
		got := must(Shares(c.table, WithinColumn, Wilson, 0.95))[1]
		checkNear(t, c.warning+": se", got.SE, c.se)
		checkNear(t, c.warning+": effective n", c.table.NEffective(), c.nEffective)
		if got.Warning != c.warning {
			t.Errorf("got the warning %q, want %q", got.Warning, c.warning)
		}
	}
}

func TestNoDesignDFLeavesEveryTestUndefined(t *testing.T) {
	square := must(NewClusterTable(2, 2, []Cell{{0, 0, 9, 9, 9}, {0, 1, 5, 5, 5}, {1, 0, 7, 7, 7}, {1, 1, 9, 9, 9}},
		ClusterVariance{Deviations: [][]float64{{1, -1, 2, 0}}}))
	column := clustered(ClusterVariance{Deviations: [][]float64{{-20, 20}}})
	for name, v := range map[string]float64{
		"χ²":             must(ChiSquareTest(t.Context(), square, TestOptions{})).PValue,
		"G":              GTest(square).PValue,
		"fit":            must(GoodnessOfFit(column, UniformTarget())).PValue,
		"Bowker":         must(BowkerTest(square)).PValue,
		"Stuart–Maxwell": must(StuartMaxwellTest(square)).PValue,
		"homogeneity":    must(HomogeneityTest(t.Context(), square, fixed(1), TestOptions{})).PValue,
		"McNemar":        must(McNemarTest(t.Context(), square, fixed(1), 0.25, TestOptions{})).PValue,
		"sign":           must(SignTest(t.Context(), column, fixed(1), 0.5, TestOptions{})).PValue,
		"odds ratio":     must(OddsRatio(square, 0.5, 0.95)).Lower,
		"residual":       must(Residuals(square))[0].Adjusted,
	} {
		if !math.IsNaN(v) {
			t.Errorf("%s gives %v", name, v)
		}
	}
}

func TestACycleOfEmptyCellsFallsBackOnKish(t *testing.T) {
	var cells []Cell
	for i := range 3 {
		cells = append(cells, Cell{i, i, 20, 40, 100})
	}
	got := must(ChiSquareTest(t.Context(), must(NewClusterTable(3, 3, cells, ClusterVariance{DF: 9, Deviations: [][]float64{{1, 2, 3}}})), TestOptions{}))
	// φ² is 2, and Kish's n is 120²/300.
	if checkNear(t, "χ²", got.Statistic, 2*48); !strings.HasPrefix(got.Warning, warnEmptyCycle) {
		t.Errorf("got the warning %q", got.Warning)
	}
}

func TestAlmostNoDesignDFAllowsEveryShare(t *testing.T) {
	for _, m := range []Method{Wilson, Logit, Beta} {
		got := must(PropInterval(clustered(ClusterVariance{DF: 0.001, Deviations: [][]float64{{-20, 20}}}), m, 0.95))
		if got.Lower != 0 || got.Upper != 1 {
			t.Errorf("%s gives %+v", m, got)
		}
	}
}

func TestBadVariances(t *testing.T) {
	cluster := func(cells []Cell, v ClusterVariance) error { return failure(NewClusterTable(2, 1, cells, v)) }
	replicate := func(v ReplicateVariance) error { return failure(NewReplicateTable(2, 1, sixtyForty(), v)) }
	checkError(t, cluster(sixtyForty(), ClusterVariance{DF: -1}), "degrees of freedom")
	checkError(t, cluster(sixtyForty(), ClusterVariance{RowClusters: []int64{1}}), "one count of clusters for each level")
	checkError(t, cluster(sixtyForty(), ClusterVariance{Deviations: [][]float64{{1}}}), "each of the 2 non-empty cells")
	checkError(t, cluster(sixtyForty(), ClusterVariance{Deviations: [][]float64{{1, math.NaN()}}}), "a finite number")
	checkError(t, cluster(sixtyForty(), ClusterVariance{Deviations: make([][]float64, maxDesignCells+1)}), "may have 2500")
	checkError(t, cluster([]Cell{sixtyForty()[1], sixtyForty()[0]}, ClusterVariance{}), "row by row")
	checkError(t, replicate(ReplicateVariance{Totals: [][]float64{{1, 1}}}), "needs a scale")
	checkError(t, replicate(ReplicateVariance{Totals: [][]float64{{1, 1}}, Scales: []float64{-1}}), "not negative")
}

func TestARareAnswerWarnsIfWeightsDiffer(t *testing.T) {
	// The common answer's weights have a Kish's n of half its rows.
	uneven := func(rare int64, row int) *Table {
		return must(NewSurveyTable(2, 1, []Cell{{row, 0, rare, float64(rare), float64(rare)}, {1 - row, 0, 2000, 2000, 4000}}))
	}
	for x, want := range map[*Table]string{uneven(30, 0): warnRareAnswer, uneven(30, 1): warnRareAnswer, uneven(100, 1): "", weighted(2, 1, 2000, 30): ""} {
		interval, test := must(PropInterval(x, Wilson, 0.95)), must(SignTest(t.Context(), x, fixed(1), 0.5, TestOptions{}))
		if interval.Warning != want || test.Warning != want {
			t.Errorf("%v warns %q and %q, want %q", x.cells, interval.Warning, test.Warning, want)
		}
	}
}
