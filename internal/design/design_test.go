package design

import (
	"math"
	"os"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/fault"
)

// Users store designs like this one, so this test must never be changed to pass.
func TestStoredDesign(t *testing.T) {
	text, err := os.ReadFile("../../testdata/tables/design.v2.json")
	noError(t, err)
	made, err := New(stackOf(t, at("south", "a", ""), at("south", "b", ""), at("south", "c", ""), at("south", "a", ""),
		at("north", "a", "4"), at("north", "b", "4"), at("1", "a", "")), Options{Lonely: Adjust})
	noError(t, err)
	if got, err := made.JSON(); err != nil || got+"\n" != string(text) {
		t.Errorf("got %s, %v; want %s", got, err, text)
	}

	d, err := Parse(category.Text(string(text)))
	noError(t, err)
	if strata, clusters := d.Size(); strata != 3 || clusters != 6 {
		t.Errorf("got %d strata and %d clusters, want 3 and 6", strata, clusters)
	}
	v := varianceOf(t, d.Table, row{"1", "a", "x", 2, nil}, row{"north", "a", "x", 1, nil}, row{"north", "b", "x", 5, nil}, row{"south", "b", "x", 3, nil})
	// The lonely cluster adds 2², north (1 − 2/4) · 2 · (2² + 2²), and south 3/2 · (2² + 1² + 1²).
	if got := v.covariance(0, 0); math.Abs(got-(4+8+9)) > 1e-12 || v.DF != 1 {
		t.Errorf("got a variance of %v on %v df, want 21 on 1", got, v.DF)
	}
}

func TestWrongDesigns(t *testing.T) {
	for _, c := range []struct {
		rows    []row
		options Options
		want    string
	}{
		{[]row{at("a", "1", ""), at("a", "2", ""), at("", "1", "")}, Options{}, "stratum is NULL"},
		{[]row{at("a", "", ""), at("a", "2", "")}, Options{}, "cluster is NULL in stratum 'a'"},
		{[]row{at("a", "1", ""), at("a", "2", ""), at("b", "1", ""), at("b", "1", "")}, Options{}, "stratum 'b' has only one cluster; merge it with another, or pass the option lonely"},
		{[]row{at("a", "1", "")}, Options{NoClusters: true}, "stratum 'a' has only one cluster"},
		{[]row{at("a", "1", ""), at("a", "2", "")}, Options{NoClusters: true}, "clusters=none, but stratum 'a' has the clusters 1 and 2"},
		{[]row{at("a", "1", "0.1"), at("a", "2", "0.1")}, Options{}, "stratum 'a' has a population of 0.1, under the 2 clusters"},
		{[]row{at("a", "1", "5"), at("a", "2", "6")}, Options{}, "changes within stratum 'a', from 5 to 6"},
		{[]row{at("a", "1", "5"), at("a", "1", ""), at("a", "2", "5")}, Options{}, "changes within stratum 'a'"},
		{[]row{at("a", "1", "0"), at("a", "2", "0")}, Options{}, "population of stratum 'a' must be a positive number"},
		{[]row{at("a", "1", "many"), at("a", "2", "many")}, Options{}, "got 'many'"},
	} {
		_, err := New(stackOf(t, c.rows...), c.options)
		wantError(t, err, fault.Design, c.want)
	}
}

func TestAStratumThatWasTakenWholeIsNotLonely(t *testing.T) {
	d, err := New(stackOf(t, at("a", "1", "1")), Options{})
	noError(t, err)
	if v := varianceOf(t, d.Table, at("a", "1", "x")); len(v.Deviations) != 0 {
		t.Errorf("got the deviations %v, want none", v.Deviations)
	}
}

func TestBadDesignValues(t *testing.T) {
	const begin = `{"format":2,"kind":"design",`
	for _, c := range []struct{ text, want string }{
		{`stratum`, "expected a design, got 'stratum'; pass (SELECT survey_design"},
		{`{"format":1,"x":[1],"counts":[1]}`, "expected a design, got a table"},
		{begin + `"strata":[1]}`, `either "clusters" or "rows"`},
		{begin + `"strata":[1],"clusters":[2],"rows":[2]}`, `either "clusters" or "rows"`},
		{begin + `"strata":[1,2],"clusters":[2]}`, "a positive number for each stratum"},
		{begin + `"strata":[1],"rows":[0]}`, `"rows" needs a positive number`},
		{begin + `"strata":[1,1],"clusters":[2,2]}`, "listed twice"},
		{begin + `"strata":[1],"clusters":[2],"population":[]}`, "a number or null for each stratum"},
		{begin + `"strata":[1],"clusters":[2],"population":[1]}`, "under the 2 clusters"},
		{begin + `"strata":[1],"clusters":[2],"population":[0]}`, "a positive number or null"},
		{begin + `"strata":[1],"clusters":[2],"lonely":"average"}`, "fail, adjust or certainty"},
		{begin + `"strata":[1],"clusters":[1]}`, "only one cluster"},
	} {
		_, err := Parse(category.Text(c.text))
		wantError(t, err, fault.Data, c.want)
	}
}
