package report

import (
	"encoding/csv"
	"math"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
)

// inGroup returns the rows of [fourfold], without their header, in a group.
func inGroup(name string, agree, differ int) string {
	return strings.ReplaceAll(strings.TrimPrefix(fourfold(agree, differ), "x y"), "\n", "\n"+name+" ")
}

// A balanced 2×2 table has χ² = (agree − differ)²/n, which here is 9, 4 and 0. Alone, the second
// would be a finding at p = 0.046.
func TestQValuesSpanTheGroups(t *testing.T) {
	r := build(t, "g x y"+inGroup("1", 230, 170)+inGroup("2", 220, 180)+inGroup("3", 200, 200), Options{By: "g"})
	p := func(z float64) float64 { return math.Erfc(z / math.Sqrt2) }
	for g, want := range []struct {
		q        float64
		evidence Evidence
	}{{p(3) * 3, Solid}, {p(2) * 3 / 2, Chance}, {1, Chance}} {
		if got := r.Groups[g].Pairs[0]; !(math.Abs(got.Q-want.q) < 1e-9) || got.Evidence != want.evidence {
			t.Errorf("group %d: got %v and %q, want %v", g+1, got.Q, got.Evidence, want)
		}
	}
	if got, want := r.Footer(), "Solid findings: 1 of 3 pairs. The rest: 2 could be chance. --all lists them too."; got != want {
		t.Errorf("got %q", got)
	}
}

// Five groups have φ = 0.5, and one has φ = −0.5.
func TestOnlyTheOddGroupDiffers(t *testing.T) {
	rows := "g x y" + inGroup("odd", 100, 300)
	for _, name := range strings.Fields("a b c d e") {
		rows += inGroup(name, 300, 100)
	}
	r := build(t, rows, Options{By: "g"})
	if _, err := r.Summarize(t.Context(), 0, 0); err != nil {
		t.Fatal(err)
	}
	for _, g := range r.Groups {
		if p := g.Pairs[0].Pooling; p.Differs != (g.Level.String() == "odd") || !(math.Abs(p.V-0.5) < 0.03) {
			t.Errorf("group %s: got %+v", g.Level, p)
		}
	}
}

// y copies x, so their pair is the strongest but no finding. z agrees with both in 3 rows of 4.
func TestListings(t *testing.T) {
	r := build(t, "z x y"+times(75, "a a a")+times(75, "b b b")+times(25, "b a a")+times(25, "a b b"), Options{})
	for l, want := range map[Listing]string{
		{}:                       "xy zx zy",
		{Top: 1}:                 "xy",
		{Findings: true}:         "zx zy",
		{Findings: true, Top: 1}: "zx",
	} {
		var out strings.Builder
		if err := r.Print(&out, format.CSV, l); err != nil {
			t.Fatal(err)
		}
		rows, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		var pairs []string
		for _, row := range rows[1:] {
			pairs = append(pairs, row[0]+row[1])
		}
		if got := strings.Join(pairs, " "); got != want {
			t.Errorf("%+v: got %s, want %s", l, got, want)
		}
	}
}
