package stats

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// comparedTables returns the sample of testdata/compare.R under each of its designs.
func comparedTables() map[string]*Table {
	const clusters = 12
	cells := make([]Cell, 6)
	var totals [clusters][6]float64
	for i := range 240 {
		cluster, row, col, w := i/20, 0, i%3, float64(1+(i%5)*(i%3))
		if i*5%11 < 2+col*(cluster%5) {
			row = 1
		}
		c := &cells[3*row+col]
		*c = Cell{Row: row, Col: col, Count: c.Count + 1, Weight: c.Weight + w, Square: c.Square + w*w}
		totals[cluster][3*row+col] += w
	}
	const factor = clusters / (clusters - 1.0)
	byCluster := ClusterVariance{DF: clusters - 1}
	jackknife := ReplicateVariance{DF: clusters - 1, Scales: slices.Repeat([]float64{1 / factor}, clusters)}
	for _, own := range totals {
		var deviation, without []float64
		for k, c := range cells {
			deviation = append(deviation, (own[k]-c.Weight/clusters)*math.Sqrt(factor))
			without = append(without, (c.Weight-own[k])*factor)
		}
		byCluster.Deviations, jackknife.Totals = append(byCluster.Deviations, deviation), append(jackknife.Totals, without)
	}
	return map[string]*Table{
		"plain":      must(NewTable(2, 3, cells)),
		"weights":    must(NewSurveyTable(2, 3, cells)),
		"clusters":   must(NewClusterTable(2, 3, cells, byCluster)),
		"replicates": must(NewReplicateTable(2, 3, cells, jackknife)),
	}
}

// The values are those of testdata/compare.R: svycontrast of svyby in R's survey 4.1.1.
func TestCompareShares(t *testing.T) {
	tables := comparedTables()
	for name, want := range map[string][]Difference{
		"plain": {
			{0, 1, -0.1375, 0.0681651257975807, 0.0475100465186681},
			{0, 2, -0.3625, 0.0706968660903721, 3.47929291887239e-06},
			{1, 2, -0.225, 0.0763933079529877, 0.00449239622470763},
		},
		"weights": {
			{0, 1, -0.145833333333333, 0.0732138874974254, 0.0475221765509399},
			{0, 2, -0.3725, 0.0773993407581149, 7.10350652238477e-06},
			{1, 2, -0.226666666666667, 0.0867548383871097, 0.0110787093004146},
		},
		"clusters": {
			{0, 1, -0.145833333333333, 0.0732087404339531, 0.0717781028486496},
			{0, 2, -0.3725, 0.0867849595525945, 0.00127242052397957},
			{1, 2, -0.226666666666667, 0.0667150147916734, 0.0265112696758653},
		},
		"replicates": {
			{0, 1, -0.145833333333333, 0.0732955844935917, 0.0720686428075816},
			{0, 2, -0.3725, 0.0867837645623505, 0.00127229466316837},
			{1, 2, -0.226666666666667, 0.0668591652566628, 0.0265112696758653},
		},
	} {
		got := CompareShares(tables[name], 1)
		if len(got) != len(want) {
			t.Fatalf("%s: got %v, want %v", name, got, want)
		}
		for k, d := range got {
			if d.Col != want[k].Col || d.Other != want[k].Other {
				t.Fatalf("%s: got %v, want %v", name, got, want)
			}
			checkNear(t, name+": the difference", d.Estimate, want[k].Estimate)
			checkNear(t, name+": its error", d.SE, want[k].SE)
			checkP(t, name, d.PValue, want[k].PValue)
		}
	}
	for j, want := range []float64{80.0000000000000, 65.4545454545455, 60.6060606060606} {
		checkNear(t, "Kish's n", ColumnBases(tables["weights"])[j].Kish, want)
	}
}

// Three columns of 8 clusters each, whose 10 rows hold these numbers of the answer.
// With equal clusters and a stratum a column, the test is Welch's on the clusters'
// shares, with their variance raised by 8/7. In R: t.test(a/10, b/10) gives t and df,
// and the p-value is 2*pt(-abs(t)*sqrt(7/8), df).
func TestColumnsInFewClusters(t *testing.T) {
	answers := [3][8]float64{{1, 9, 2, 8, 0, 3, 1, 4}, {6, 8, 5, 9, 7, 6, 8, 7}, {5, 5, 4, 6, 5, 5, 3, 7}}
	v := ClusterVariance{DF: 21, RowClusters: []int64{23, 24}, ColClusters: []int64{8, 8, 8}}
	cells := make([]Cell, 6)
	for j, clusters := range answers {
		sum := floats.Sum(clusters[:])
		cells[j], cells[3+j] = Cell{0, j, int64(sum), sum, sum}, Cell{1, j, int64(80 - sum), 80 - sum, 80 - sum}
		for _, n := range clusters {
			d := make([]float64, 6)
			d[j] = (n - sum/8) * math.Sqrt(8./7)
			d[3+j], v.Deviations = -d[j], append(v.Deviations, d)
		}
	}
	checkP(t, "Welch", CompareShares(must(NewClusterTable(2, 3, cells, v)), 0)[0].PValue, 0.0293110733184373)
}

func TestSmallBasesAreNotCompared(t *testing.T) {
	got := CompareShares(table(4, 0, 29, 0, 0, 30, 0, 0, 40), 0)
	if want := []Difference{{Col: 0, Other: 3, PValue: 1}}; !slices.Equal(got, want) {
		t.Errorf("bases of 30, 29, 0 and 40: got %v, want %v", got, want)
	}
	cells := []Cell{{0, 0, 50, 50, 50}, {0, 1, 50, 50, 50}}
	bases := ColumnBases(must(NewClusterTable(1, 2, cells, ClusterVariance{DF: 14, ColClusters: []int64{7, 8}})))
	if !bases[0].Small || bases[1].Small {
		t.Errorf("bases in 7 and 8 clusters: got %v, want only the first small", bases)
	}
}

// The values are those of p.adjust in R.
func TestHolm(t *testing.T) {
	got := Holm([]float64{0.04, 0.01, math.NaN(), 0.011, 0.6, 0.7})
	for i, want := range []float64{0.12, 0.05, math.NaN(), 0.05, 1, 1} {
		checkNear(t, "p", got[i], want)
	}
}
