package counts

import (
	"errors"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/stats"
)

// fixture returns a stored table of format 2, which must be written again as it was.
func fixture(t *testing.T, maker string) *Table {
	t.Helper()
	text, err := os.ReadFile("../../testdata/tables/" + maker + ".v2.json")
	if err != nil {
		t.Fatal(err)
	}
	table, err := TableOf(category.Text(string(text)))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := table.JSON(); err != nil || got+"\n" != string(text) || Maker(table) != maker {
		t.Errorf("a table from %s is written as %s, %v; want %s", Maker(table), got, err, text)
	}
	return table
}

func statsOf(t *testing.T, table *Table) *stats.Table {
	t.Helper()
	numbers, err := table.Stats()
	if err != nil {
		t.Fatal(err)
	}
	return numbers
}

func wantShare(t *testing.T, table *Table, cell int, share, variance float64) {
	t.Helper()
	shares, err := stats.Shares(statsOf(t, table), stats.WithinColumn, stats.Wilson, 0.95)
	if err != nil {
		t.Fatal(err)
	}
	if got := shares[cell]; !(math.Abs(got.Estimate-share) < 1e-14 && math.Abs(got.SE*got.SE-variance) < 1e-14) {
		t.Errorf("got %v ± %v, want %v ± %v", got.Estimate, got.SE, share, math.Sqrt(variance))
	}
}

// Users store tables like these, so this test must never be changed to pass.
func TestFormat2(t *testing.T) {
	clustered := fixture(t, "design_crosstab")
	// The share a/(a+c) = 20/55 moves by (35·da − 20·dc)/55² along each deviation.
	first, second := (35*4+20*7)/3025., -20*7/3025.
	wantShare(t, clustered, 0, 20./55, first*first+second*second)

	replicated := fixture(t, "replicate_freqtab")
	// The replicates' shares are 0.3, 0.5 and 0.2.
	wantShare(t, replicated, 1, 0.4, 0.5*0.01+0.5*0.01+0.25*0.04)

	if a, b := statsOf(t, clustered).DesignDF(), statsOf(t, replicated).DesignDF(); a != 12 || b != 2 {
		t.Errorf("got %v and %v design df, want 12 and 2", a, b)
	}
}

func TestVarianceFollowsItsCells(t *testing.T) {
	table := fixture(t, "design_crosstab")
	merged, err := Move(table, []category.Level{table.X[1], table.X[0]}, table.Y[:1], []int{1, 0}, []int{0, 0})
	if err != nil {
		t.Fatal(err)
	}
	// The rows' totals are 50 and 50, and their deviations (1, −4) and (6, 7).
	const variance = (50*5/1e4)*(50*5/1e4) + (50*1/1e4)*(50*1/1e4)
	wantShare(t, merged, 0, 0.5, variance)
	merged.Sort()
	const want = `"x_clusters":[14,15],"y_clusters":[15],"deviations":[[1,-4],[6,7]]}`
	if got, err := merged.JSON(); err != nil || !strings.HasSuffix(got, want) {
		t.Errorf("got %s, %v; want it to end in %s", got, err, want)
	}
}

func TestTablesWithADesignCannotBeMerged(t *testing.T) {
	for _, maker := range []string{"design_crosstab", "replicate_freqtab"} {
		table := fixture(t, maker)
		if err := NewCounter(table.Kind).Merge(table); !errors.Is(err, fault.Design) || !strings.Contains(err.Error(), "call "+maker+" once") {
			t.Errorf("%s: got %v", maker, err)
		}
	}
}

func TestBadTablesOfFormat2(t *testing.T) {
	const (
		cells      = `"x":[1,2],"counts":[1,1],"weights":[1,1],"squares":[1,1],`
		clustered  = `{"format":2,"kind":"design_table",` + cells
		replicated = `{"format":2,"kind":"replicate_table",` + cells
	)
	for _, c := range []struct{ text, want string }{
		{`{"format":1,` + cells + `"df":1}`, "a table of format 1 has"},
		{`{"format":2,` + cells + `"df":1}`, `format 2 has a "kind"`},
		{`{"format":2,"kind":"design","strata":[1]}`, "expected a table, got a design"},
		{`{"format":2,"kind":"design_table","x":[1],"counts":[1],"df":1,"deviations":[]}`, `needs "weights"`},
		{clustered + `"deviations":[]}`, `"df"`},
		{clustered + `"df":-1,"deviations":[]}`, "0 or more"},
		{clustered + `"df":1}`, `has "deviations"`},
		{clustered + `"df":1,"deviations":[],"scales":[]}`, `no "replicates" or "scales"`},
		{clustered + `"df":1,"deviations":[[1]]}`, "each of the 2 non-empty cells, got 1"},
		{clustered + `"df":1,"deviations":[[1,1e999]]}`, "a finite number"},
		{clustered + `"df":1,"deviations":[],"x_clusters":[1]}`, "one number for each level"},
		{replicated + `"df":1,"replicates":[],"scales":[]}`, `has "replicates"`},
		{replicated + `"df":1,"replicates":[[1,1]],"scales":[1,1]}`, `as many "scales"`},
		{replicated + `"df":1,"replicates":[[1,1]],"scales":[-1]}`, "0 or more"},
	} {
		if _, err := TableOf(category.Text(c.text)); !errors.Is(err, fault.Data) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want an error with %q", c.text, err, c.want)
		}
	}
}
