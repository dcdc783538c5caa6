package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

// The groups of the sample range from 14 rows to 1,800 and hold constant
// columns, so both of the report's ways of counting meet every kind of result.
func TestReportEqualsSQL(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		for _, table := range []string{"crosstab(%s, %s)", "survey_crosstab(%s, %s, weight)"} {
			args := []string{"report", sampleSurvey, engine, "--format=json", "--by=region", "--columns=cough,trust,answer,smoker"}
			if strings.Contains(table, "weight") {
				args = append(args, "--weight=weight")
			}
			got := invoke(t, "", args...).rows()
			if len(got) != 7*6 {
				t.Fatalf("%d rows, want 6 pairs in each of 7 regions", len(got))
			}
			var tables []string
			for i, row := range got {
				tables = append(tables, fmt.Sprintf("SELECT %d AS i, "+table+" AS t FROM survey WHERE region = '%s'", i, row["x"], row["y"], row["group"]))
			}
			want := invoke(t, `SELECT CAST(chi2_test_of(t)->>'n' AS DOUBLE) AS n, auto_lambda_of(t) AS lambda_used,
				cramers_v_star_of(t, 'auto') AS cramers_v_star, reg_mi_of(t, 'auto') AS reg_mi, reg_uncertainty_of(t, 'auto') AS reg_uncertainty,
				CAST(chi2_test_of(t)->>'p_value' AS DOUBLE) AS p_value,
				replace(chi2_test_of(t)->>'warning', 'use method=permutation', 'merge rare levels or collect more data') AS warning
				FROM (`+strings.Join(tables, " UNION ALL ")+") AS tables ORDER BY i", sampleSurvey, engine, "--format=json").rows()
			for i, row := range want {
				row["q_value"] = qValue(want, row["p_value"])
				for name, value := range row {
					if !nearly(got[i][name], value) {
						t.Errorf("%s: %s should be %v in %v", table, name, value, got[i])
					}
				}
			}
		}
	})
}

// qValue is the definition: the least m·p/rank among p-values at least as large.
func qValue(rows []jsonRow, own any) any {
	var all []float64
	for _, row := range rows {
		if p, defined := row["p_value"].(float64); defined {
			all = append(all, p)
		}
	}
	if own == nil {
		return nil
	}
	slices.Sort(all)
	q := 1.0
	for i, p := range all {
		if p >= own.(float64) {
			q = min(q, p*float64(len(all))/float64(i+1))
		}
	}
	return q
}

func nearly(got, want any) bool {
	g, gotNumber := got.(float64)
	w, wantNumber := want.(float64)
	return got == want || gotNumber && wantNumber && math.Abs(g-w) <= 1e-10*w
}

// summary joins some columns of the report's rows.
func summary(rows []jsonRow, columns ...string) string {
	var lines []string
	for _, row := range rows {
		var cells []string
		for _, name := range columns {
			cells = append(cells, fmt.Sprint(row[name]))
		}
		lines = append(lines, strings.Join(cells, " "))
	}
	return strings.Join(lines, "; ")
}

// In group 10, a and b agree and c is independent of both. Group 9 has one row,
// and the NULL group never answers c.
var awkward = "id,g,a,b,c,same,blank,w\n" +
	strings.Repeat("1,10,x,x,p,k,,1\n2,10,x,x,q,k,,1\n3,10,y,y,p,k,,1\n4,10,y,y,q,k,,1\n", 5) +
	"5,9,x,y,p,k,,0\n6,,x,x,,k,,\n7,,y,y,,k,,2\n"

func TestReportOrderAndOmissions(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		report := func(flags string) outcome {
			return invoke(t, awkward, append([]string{engine, "--format=json", "report", "-", "--max-levels=2"}, strings.Fields(flags)...)...)
		}
		for flags, want := range map[string]string{
			"--by G":                     "9 a b 1; 9 a c 1; 9 b c 1; 10 a b 20; 10 a c 20; 10 b c 20; <nil> a b 2; <nil> a c 0; <nil> b c 0",
			"--by g --top 1 --weight w":  "9 a b 0; 10 a b 20; <nil> a b 1",
			"--columns b,id,A,b":         "<nil> a b 23",
			"--target b --columns c,b,a": "<nil> b a 23; <nil> b c 21",
		} {
			if got := summary(report(flags).rows(), "group", "x", "y", "n"); got != want {
				t.Errorf("%s:\ngot  %s\nwant %s", flags, got, want)
			}
		}
		if all, top := report("--by g").rows()[3], report("--by g --top 1").rows()[1]; all["q_value"] != top["q_value"] {
			t.Errorf("--top moved a q-value: %v, %v", all, top)
		}
		wantAll(t, report("--by g --weight w").stderr, "left out id: it has more than 2 levels", "left out same: it has only one level",
			"left out blank: it is empty", "left out 2 rows with no weight")
		for flags, want := range map[string]string{
			"--columns id,same":       "no categorical columns",
			"--columns a,zz":          "--columns: no column",
			"--columns a":             "no categorical column to pair with a",
			"--target same":           "must be categorical",
			"--target blnak":          `--target: no column named "blnak"; did you mean "blank"?`,
			"--by a --target a":       "both name a",
			"--weight a":              "--weight a: a weight must be a finite number",
			"--target a --columns id": "no categorical column to pair with a",
		} {
			report(flags).fails(1, want)
		}
		invoke(t, "a,b\n", "report", "-", engine).fails(1, "no rows")
	})
}

func TestReportOnATable(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		invoke(t, "", "report", "t", "--db=s.db").fails(1, "cannot find")
		invoke(t, labelled+`CREATE VIEW "a ""view""" AS SELECT y AS "select", x AS "a, b" FROM t`, engine, "--db=s.db").succeeds()
		rows := invoke(t, "", "report", `a "view"`, "--db=s.db", "--format=json", "--columns", `"a, b", select`).rows()
		if got := summary(rows, "x", "y", "n"); got != "select a, b 100" {
			t.Errorf("got %s", got)
		}
		invoke(t, "", "report", "tt", "--db=s.db").fails(1, `did you mean "t"?`)
	})
}

// Each column has two levels that split the rows in the same way, in types whose
// values a careless reading would merge, or tell apart where SQL does not.
func TestReportReadsEveryType(t *testing.T) {
	t.Chdir(t.TempDir())
	invoke(t, `CREATE TABLE t AS SELECT i = 0 AS flag, 9007199254740992 + i AS big, 18446744073709551614::UBIGINT + i::UBIGINT AS huge,
		(1000000000000000000.1 + i)::DECIMAL(30, 1) AS exact, if(i = 0, 0.0::DOUBLE * if(n % 4 = 0, -1, 1), 0.5) AS zero,
		DATE '2024-01-01' + i::INT AS day, ['a', 'b'][i + 1]::ENUM('b', 'a') AS choice, i::VARCHAR::BLOB AS bytes, [i] AS list
		FROM (SELECT range AS n, range % 2 AS i FROM range(40000))`, "--db=s.db").succeeds()
	o := invoke(t, "", "report", "t", "--db=s.db", "--format=json", "--max-levels=2")
	rows := o.rows()
	for _, row := range rows {
		// φ² = 1 and df = 1, so V* = λ = 1 − 1/(n−1).
		if !nearly(row["cramers_v_star"], 1-1.0/39999) || row["n"] != 40000.0 {
			t.Errorf("got %v", row)
		}
	}
	if len(rows) != 8*7/2 {
		t.Errorf("%d pairs, want those of 8 columns", len(rows))
	}
	wantAll(t, o.stderr, "left out list: it holds lists")
}

// A file's rows bypass the engine unless they are to be kept or filtered.
func TestReportOnAFileEqualsOneOnItsTable(t *testing.T) {
	const types = "flag,code,share,answer,w\ntrue,1,0.5,a,1\nfalse,2,1.0,b,2.5\ntrue,,1,\"\",1\nfalse,2,NaN,b,\ntrue,1,-0.0,a,3\n"
	onEachEngine(t, func(t *testing.T, engine string) {
		putFile(t, "types.csv", types)
		for _, args := range [][]string{
			{"types.csv", "--by=flag", "--weight=w"},
			{"types.csv", "--by=share"},
			{sampleSurvey, "--by=region", "--weight=weight", "--columns=a*,trust"},
			{repository + "/loader/testdata/haven.sav", "--format=html"},
		} {
			args = slices.Concat([]string{"report", engine, "--format=json"}, args)
			invoke(t, "", args...).prints(invoke(t, "", append(args, "--db=s.db", "--replace")...).succeeds().stdout)
		}
	})
}
