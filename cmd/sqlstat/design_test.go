package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// withReplicateColumns makes the table s: the sample with a column for each
// replicate weight, named after the weight as surveys do.
func withReplicateColumns() string {
	list := "stratum, cluster, weight, sex, vote, insured, 10 * stratum AS size, replicates"
	for r := range 16 {
		list += fmt.Sprintf(", CAST(replicates->>'$[%d]' AS DOUBLE) AS weight%d", r, r+1)
	}
	return "CREATE TABLE s AS SELECT " + list + " FROM sample;\n"
}

// The SQL functions are themselves checked against R.
func TestDesignFlagsEqualSQL(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		invoke(t, withReplicateColumns(), engine, designSample, "--db=s.db").succeeds()
		const design = "design_crosstab(vote, insured, %s, (SELECT survey_design(%s) FROM s))"
		for flags, table := range map[string]string{
			"--weight weight --strata stratum --cluster cluster --population size":      fmt.Sprintf(design, "weight, stratum, cluster", "stratum, cluster, size"),
			"--weight weight --strata stratum":                                          fmt.Sprintf(design, "weight, stratum, 1", "stratum, 1, NULL, 'clusters=none'"),
			"--cluster stratum":                                                         fmt.Sprintf(design, "1, 1, stratum", "1, stratum"),
			"--weight weight --replicates weight* --replicate-options type=fay,rho=0.5": "replicate_crosstab(vote, insured, weight, replicates, 'type=fay, rho=0.5')",
		} {
			const where = "(stratum>1)OR(cluster=1)"
			want := invoke(t, `SELECT sex AS "group", CAST(chi2_test_of(t)->>'p_value' AS DOUBLE) AS p_value, cramers_v_star_of(t, 'auto') AS cramers_v_star
				FROM (SELECT sex, `+table+` AS t FROM s WHERE `+where+` GROUP BY sex) AS tables ORDER BY sex`, "--db=s.db", "--format=json").rows()
			got := invoke(t, "", slices.Concat(strings.Fields("report s --db=s.db --format=json --columns=vote,insured --by=sex --where="+where), strings.Fields(flags))...).rows()
			for i, row := range want {
				for name, value := range row {
					if value == nil || !nearly(got[i][name], value) {
						t.Errorf("%s: %s should be %v in %v", flags, name, value, got[i])
					}
				}
			}
			script := fmt.Sprintf(".design s %s --where \"(%s) AND sex = 'male'\"\n.crosstab s vote insured", flags, where)
			wantAll(t, invoke(t, script, "--db=s.db").succeeds().stdout, fmt.Sprintf("p = %.3g\n", want[1]["p_value"]), "Design: ", "Subgroup: ")
		}
	})
}

func TestReportWithADesign(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		report := func(more ...string) outcome {
			return invoke(t, "", slices.Concat(strings.Fields("report --weight weight --strata stratum --cluster cluster"), []string{designSample, engine}, more)...)
		}
		o := report("--exclude=rep*", "--where=sex = 'male'", "--format=json")
		if got := summary(o.rows(), "x", "y"); got != "vote insured" {
			t.Errorf("got the pairs %s", got)
		}
		wantAll(t, o.stderr, "left out stratum: it is the --strata column", "left out sex: it does not vary in the --where subgroup")
		report("--by=stratum").succeeds()
		report("--where=sex <> '<b>'", "-o", "r.html").succeeds()
		page := fileText(t, "r.html")
		wantAll(t, pageText(page), "Design: weighted by weight; ", " strata (stratum); ", " clusters (cluster)", "Subgroup: sex <> '<b>' (")

		for flag, want := range map[string]string{
			"--target=cluster":              "--cluster and --target both name cluster",
			"--where=sex = 'Male'":          "--where: none of the",
			"--where=sx = 1":                "--where: ",
			"--where=count(*) > 1":          "--where: ",
			"--where=1 = 1; DROP TABLE s":   "--where: give one condition",
			"--where=stratum = 1) OR (true": "--where: give one condition",
			"--exclude=zz*":                 "--exclude: no column",
			"--exclude=*":                   "no columns are left",
		} {
			report(flag, "-o", "r.html").fails(1, want)
		}
		report("--lonely=average", "-o", "r.html").fails(2, "use adjust, certainty or fail")
		report("--where=1", "--where=0", "-o", "r.html").fails(2, "give it once")
		if fileText(t, "r.html") != page {
			t.Error("a report that failed changed the file")
		}
	})
}

func TestDesignCommand(t *testing.T) {
	const set = ".design sample --weight weight --strata stratum --cluster cluster\n"
	run := func(script string) outcome { return invoke(t, script, designSample, "--engine=sqlite") }
	wantAll(t, run(set+".design SAMPLE").succeeds().stdout, "sample: weighted by weight; ")
	run(set + ".design sample none\n.design sample").prints("sample: unweighted, as a simple random sample\n")
	run(set+".crosstab sample sex vote stratum").fails(1, "is weighted by weight; leave out stratum")
	run(".design sample --strata stratum --cluster sex --where").fails(1, "--where")
	run(".design sample --stratum s").fails(1, `did you mean "--strata"?`)
	run(".design sample weight").fails(1, `"weight" is no flag`)
	run(".design sample --strata sex --population vote").fails(1, "--population vote: ")
}

// Each column's groups must be the levels of its freqtab.
func TestReportLevelsEqualSQL(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("TZ", "America/New_York") // which DuckDB reads once in a process
	for _, values := range []string{
		"0.1::FLOAT, 16777216::FLOAT",
		"INTERVAL 1 MONTH, INTERVAL 30 DAY, INTERVAL 90 MINUTE",
		"DATE '2024-02-29', DATE '0001-01-01' - 1, 'infinity'::DATE",
		"TIMESTAMP '2024-02-29 01:02:03.5', '-infinity'::TIMESTAMP",
		"TIMESTAMP_MS '2024-02-29 01:02:03.5'",
		"TIMESTAMP_NS '2024-02-29 01:02:03.123456789'",
		"TIMESTAMPTZ '2024-02-29 01:02:03+05'",
		"TIMESTAMPTZ_NS '2024-02-29 01:02:03.123456789+05', 'infinity'",
		"TIME '24:00:00', TIME '01:02:03.25'",
		"TIMETZ '12:00:00+02', TIMETZ '10:00:00+00', TIMETZ '24:00:00+00', TIMETZ '01:00:00.5+03:30'",
		"'POINT (1 2)'::GEOMETRY",
		"'0101'::BIT",
		"'a7f3c1d2-0000-4000-8000-00000000abcd'::UUID",
		"1.50::DECIMAL(9, 2), 2::DECIMAL(9, 2)",
	} {
		script := "CREATE OR REPLACE TABLE t AS SELECT unnest([" + values + "]) AS g, range AS a, range AS b FROM range(2);" +
			"SELECT unnest(freqtab(g)::JSON->'$.x[*]') AS level FROM t"
		want := summary(invoke(t, script, "--db=s.db", "--format=json").rows(), "level")
		out, err := subprocess(t, "report", "t", "--db=s.db", "--by=g", "--format=json").Output()
		if err != nil {
			t.Fatalf("%s: %v", values, err)
		}
		if got := summary(outcome{t: t, stdout: string(out)}.rows(), "group"); got != want {
			t.Errorf("%s: the report has %s, and SQL %s", values, got, want)
		}
	}
}
