package design

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// The sparse sums and their factor must give the textbook's dense formula.
func TestCovarianceAgainstItsDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	const cells = 5
	sizes, populations := []int{2, 3, 6}, []float64{math.Inf(1), 4, 60}
	d := parsed(t, `"strata":[0,1,2],"clusters":[2,3,6],"population":[null,4,60]`)
	for range 200 {
		var rows []row
		var want [cells][cells]float64
		density := rng.Float64()
		for h, n := range sizes {
			totals := make([][cells]float64, n)
			var mean [cells]float64
			for i := range totals {
				for k := range cells {
					if h+i == 0 || rng.Float64() < density {
						totals[i][k] = math.Exp(rng.NormFloat64())
						mean[k] += totals[i][k] / float64(n)
						rows = append(rows, row{strconv.Itoa(h), strconv.Itoa(i), strconv.Itoa(k), totals[i][k], nil})
					}
				}
			}
			factor := (1 - float64(n)/populations[h]) * float64(n) / float64(n-1)
			for _, total := range totals {
				for k := range cells * cells {
					want[k/cells][k%cells] += factor * (total[k/cells] - mean[k/cells]) * (total[k%cells] - mean[k%cells])
				}
			}
		}
		v := varianceOf(t, d.Table, rows...)
		for k := range cells * cells {
			if i, j := k/cells, k%cells; math.Abs(v.covariance(i, j)-want[i][j]) > 1e-10*math.Sqrt(want[i][i]*want[j][j]) {
				t.Fatalf("the covariance of cells %d and %d is %v, want %v, in %v", i, j, v.covariance(i, j), want[i][j], rows)
			}
		}
	}
}

func TestClustersThatBarelyDifferKeepTheirVariance(t *testing.T) {
	v := varianceOf(t, parsed(t, `"strata":[1],"clusters":[2]`).Table, row{"1", "a", "x", 1e12, nil}, row{"1", "b", "x", 1e12 + 2, nil})
	if got := v.covariance(0, 0); math.Abs(got-4) > 1e-12 {
		t.Errorf("got %v, want 2 · (1² + 1²)", got)
	}
}

func TestDegreesOfFreedomCountWhatHoldsARow(t *testing.T) {
	rows := []row{at("a", "1", "no"), at("a", "1", "no"), at("a", "1", "yes"), at("b", "1", "no")}
	clustered := varianceOf(t, parsed(t, `"strata":["a","b","c"],"clusters":[5,5,5]`).Table, append(rows, at("b", "2", "no"))...)
	if clustered.DF != 3-2 || !slices.Equal(clustered.XClusters, []int{3, 1}) {
		t.Errorf("with clusters: got %+v", clustered)
	}
	unclustered := varianceOf(t, parsed(t, `"strata":["a","b","c"],"rows":[5,5,5]`).Table, rows...)
	if unclustered.DF != 4-2 || !slices.Equal(unclustered.XClusters, []int{3, 1}) {
		t.Errorf("with clusters=none: got %+v", unclustered)
	}
}

func TestRowsThatAreNotFromTheDesign(t *testing.T) {
	for _, c := range []struct {
		sizes string
		rows  []row
		want  string
	}{
		{"clusters", []row{at("b", "1", "x")}, "stratum 'b' is not in the design"},
		{"clusters", []row{at("", "1", "x")}, "stratum is NULL"},
		{"clusters", []row{at("a", "", "x")}, "cluster is NULL in stratum 'a'"},
		{"clusters", []row{at("a", "1", "x"), at("a", "2", "x"), at("a", "3", "x")}, "stratum 'a' has 3 clusters here, but 2 in the design"},
		{"rows", []row{at("a", "1", "x"), at("a", "1", "x"), at("a", "1", "y")}, "stratum 'a' has 3 rows here, but 2 in the design"},
		{"rows", []row{at("a", "1", "x"), at("a", "2", "x")}, "clusters=none"},
	} {
		_, err := parsed(t, fmt.Sprintf(`"strata":["a"],%q:[2]`, c.sizes)).Table(stackOf(t, c.rows...))
		wantError(t, err, fault.Design, c.want)
	}
}

func TestTooManyCells(t *testing.T) {
	var rows []row
	for k := range limits.DesignCells + 1 {
		rows = append(rows, at("a", "1", strconv.Itoa(k)))
	}
	_, err := parsed(t, `"strata":["a"],"clusters":[2]`).Table(stackOf(t, rows...))
	wantError(t, err, fault.Limit, "2500 non-empty cells")
}
