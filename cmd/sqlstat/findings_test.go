package main

import (
	"cmp"
	"fmt"
	"slices"
	"testing"
)

func TestReportFindings(t *testing.T) {
	report := func(flags ...string) outcome {
		return invoke(t, "", append([]string{"report", sampleSurvey, "--by=wave", "--format=json"}, flags...)...)
	}
	want := slices.DeleteFunc(report().rows(), func(row jsonRow) bool { return row["evidence"] != "solid" })
	slices.SortStableFunc(want, func(a, b jsonRow) int {
		return cmp.Or(cmp.Compare(a["group"].(float64), b["group"].(float64)), cmp.Compare(b["strength"].(float64), a["strength"].(float64)))
	})
	o := report("--findings")
	if got := o.rows(); len(want) < 10 || fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got %s, want %s", summary(got, "x", "y"), summary(want, "x", "y"))
	}
	wantAll(t, o.stderr, fmt.Sprintf("Solid findings: %d of ", len(want)), "--all")
	report("--findings", "--all").fails(2, "keep one")
}

// One region is made the NULL group, which has no part in the prior.
func TestReportPoolsAsSQL(t *testing.T) {
	t.Chdir(t.TempDir())
	invoke(t, "CREATE TABLE t AS SELECT nullif(region, 'Lakes') AS g, answer, segment, weight FROM survey", sampleSurvey, "--db=s.db", "--engine=sqlite").succeeds()
	for flag, table := range map[string]string{"--exclude=weight": "crosstab(answer, segment)", "--weight=weight": "survey_crosstab(answer, segment, weight)"} {
		want := invoke(t, `WITH tables AS (SELECT g, `+table+` AS t FROM t GROUP BY g),
			prior AS (SELECT association_prior_of(crosstab_stack(t, g)) AS p FROM tables)
			SELECT cramers_v_star_of(t, p) AS v, pooled_test_of(t, p)->>'p_value' AS p_value FROM tables, prior ORDER BY g NULLS LAST`, "--db=s.db", "--format=json").rows()
		got := invoke(t, "", "report", "t", "--db=s.db", "--by=g", "--format=json", flag).rows()
		for i, row := range want {
			if q := qValue(want, row["p_value"]); q == nil || !nearly(got[i]["v_pooled"], row["v"]) || !nearly(got[i]["differs_q"], q) {
				t.Errorf("%s: want %v and %v in %v", flag, row["v"], q, got[i])
			}
		}
	}
}
