package catalog

import (
	"math"
	"os"
	"strings"
	"testing"
)

func frozen(t *testing.T, kind string) string {
	text, err := os.ReadFile("../../testdata/tables/" + kind + ".v2.json")
	noError(t, err)
	return string(text)
}

func fourfold(counts string) string {
	return `{"format":1,"x":["no","yes"],"y":["A","B"],"counts":` + counts + `}`
}

func wantNumber(t *testing.T, want float64, field, name string, args ...string) {
	t.Helper()
	result, err := apply(t, name, args...)
	noError(t, err)
	if got := fieldOf(name, result, field); got.Type != NumberType || math.Abs(got.Number-want) > 1e-9 {
		t.Errorf("%s %s = %v, want %v", name, field, got.Number, want)
	}
}

// The stored priors put all their weight on τ = 0.1, so 100 rows get λ = 1/2, and the results follow by hand.
func TestStoredValuesKeepTheirMeaning(t *testing.T) {
	// Σ(ad/n) / Σ(bc/n)
	wantNumber(t, (72./24+35./20)/(12./24+12./20), "estimate", "common_odds_ratio_of", frozen(t, "stack"))

	shares, table := frozen(t, "share_prior"), `{"format":1,"x":["no","yes"],"counts":[55,45]}`
	wantNumber(t, 0.25, "prior_mean", "prop_pooled_of", table, shares)
	wantNumber(t, 0.35, "mean", "prop_pooled_of", table, shares)
	wantNumber(t, math.Sqrt(0.35*0.65/201+0.25*0.25*0.75/400), "sd", "prop_pooled_of", table, shares)
	wantNumber(t, -0.35*math.Log(0.35)-0.65*math.Log(0.65), "", "reg_entropy_of", table, shares)

	// At even margins the shared odds ratio of 9 has V = 0.5. Both tables have V = 0.2, and so χ²/n = 0.3²/(1 − 0.5²) against it.
	association := frozen(t, "association_prior")
	member, other := fourfold("[[30,20],[20,30]]"), fourfold("[[60,40],[40,60]]")
	wantNumber(t, 0.35, "", "cramers_v_star_of", member, association)
	wantNumber(t, 0.5, "v_common", "pooled_test_of", member, association)
	wantNumber(t, 0.5, "lambda_used", "pooled_test_of", member, association)
	wantNumber(t, 100*0.12/(1-2*0.25+100*0.0025), "statistic", "pooled_test_of", member, association)
	wantNumber(t, 200*0.12/(1+200*0.0025), "statistic", "pooled_test_of", other, association)
}

func TestPriorsTakeNewLevels(t *testing.T) {
	result, err := apply(t, "pooled_shares", `{"format":1,"x":["maybe","yes"],"counts":[40,60]}`, frozen(t, "share_prior"))
	noError(t, err)
	// The new level joins the prior with half an observation.
	for i, want := range []float64{300 / 400.5 / 2, (0.6 + 100/400.5) / 2, (0.4 + 0.5/400.5) / 2} {
		if got := fieldOf("pooled_shares", result.Items[i], "share").Number; math.Abs(got-want) > 1e-9 {
			t.Errorf("share %d = %v, want %v", i, got, want)
		}
		if warning := fieldOf("pooled_shares", result.Items[i], "warning").Text; strings.Contains(warning, "does not know") != (i == 2) {
			t.Errorf("share %d has the warning %q; want one for the new level alone", i, warning)
		}
	}
	result, err = apply(t, "pooled_test_of", `{"format":1,"x":["maybe","no"],"y":["A","B"],"counts":[[9,20],[30,7]]}`, frozen(t, "association_prior"))
	if err != nil || !strings.Contains(fieldOf("pooled_test_of", result, "warning").Text, "does not know 'maybe'") {
		t.Errorf("got %v, %v; want a warning about the new level", result, err)
	}
}

func TestALoneLevelIsNotCertain(t *testing.T) {
	const table = `{"format":1,"x":["no"],"counts":[3]}`
	const stack = `{"format":2,"kind":"stack","layers":[1,2],"tables":[` + table + "," + table + "]}"
	for options, isLone := range map[string]bool{"": true, `levels=["no","yes"]`: false} {
		prior, err := apply(t, "share_prior_of", stack, options)
		noError(t, err)
		shares, err := apply(t, "pooled_shares", table, prior.Text)
		noError(t, err)
		lower, warning := fieldOf("pooled_shares", shares.Items[0], "lower").Number, fieldOf("pooled_shares", shares.Items[0], "warning").Text
		if (lower == 1) != isLone || strings.Contains(warning, "only one level") != isLone {
			t.Errorf("options %q: lower bound %v, warning %q", options, lower, warning)
		}
	}
}

func TestBadPriorsAndStacks(t *testing.T) {
	association, shares, stack, table := frozen(t, "association_prior"), frozen(t, "share_prior"), frozen(t, "stack"), fourfold("[[3,2],[2,3]]")
	damaged := func(text, from, to string) string { return strings.Replace(text, from, to, 1) }
	const weighted = `{"format":2,"kind":"stack","layers":[1],"tables":[{"format":1,"x":[0,1],"y":[0,1],"counts":[[1,1],[1,1]],"weights":[[1,1],[1,1]],"squares":[[1,1],[1,1]]}]}`
	for _, c := range []struct {
		want string
		call []string
	}{
		{"expected an association prior, got a share prior", []string{"reg_mi_of", table, shares}},
		{"expected a share prior, got an association prior", []string{"reg_entropy_of", "[1,2]", association}},
		{"expected an association prior, got a table", []string{"pooled_test_of", table, table}},
		{"expected an association prior, got 'auto'", []string{"pooled_test_of", table, "auto"}},
		{"takes no prior", []string{"homogeneity_test_of", table, association}},
		{"drop the option target", []string{"reg_mi_of", table, association, "target=independence"}},
		{"levels of x ('no', 'yes') do not meet the table's (0, 1)", []string{"phi_star_of", "[[3,2],[2,3]]", association}},
		{"levels of y ('A', 'B') do not meet", []string{"phi_star_of", damaged(table, `"A","B"`, `"a","b"`), association}},
		{"do not meet", []string{"pooled_shares", "[1,2]", shares}},
		{"do not meet those of a binary column", []string{"prop_pooled_of", "[1,2]", damaged(shares, "yes", "maybe")}},
		{"bad association prior value", []string{"phi_star_of", table, association[:len(association)/2]}},
		{"ratios must be between", []string{"phi_star_of", table, damaged(association, "1.5", "0")}},
		{"a number for each pair", []string{"phi_star_of", table, damaged(association, `"B"`, `"B","C"`)}},
		{"sum to 1", []string{"phi_star_of", table, damaged(association, ",1,", ",2,")}},
		{`needs "groups"`, []string{"phi_star_of", table, damaged(association, `"groups":12,`, "")}},
		{"bad share prior value", []string{"prop_pooled_of", "[1,2]", damaged(shares, "299.5,", "")}},
		{"expected a stack, got a table", []string{"cmh_test_of", table}},
		{"as many", []string{"cmh_test_of", damaged(stack, `"north",`, "")}},
		{"needs plain counts", []string{"cmh_test_of", weighted}},
		{"needs plain counts", []string{"common_odds_ratio_of", weighted}},
		{"needs plain counts", []string{"breslow_day_test_of", weighted}},
		{"got 3 ('maybe', 'no', 'yes')", []string{"breslow_day_test_of", damaged(stack, "yes", "maybe")}},
		{"takes a table of one column", []string{"share_prior_of", stack}},
	} {
		if _, err := apply(t, c.call[0], c.call[1:]...); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want an error with %q", c.call[0], err, c.want)
		}
	}
}
