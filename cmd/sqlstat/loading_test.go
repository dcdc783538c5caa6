package main

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var labelledSurvey, _ = filepath.Abs("../../loader/testdata/labels.sav")

func TestFlagsForText(t *testing.T) {
	const file = "id\tq1\tq2\tnote\nNumber\tHours?\tWhich?\tMore?\n9\t1,5\t1,3\t\"so\n2\t9\t2\tso\"\n"
	onEachEngine(t, func(t *testing.T, engine string) {
		o := invoke(t, file, engine, "t=-", "--header-rows=2", "--no-quotes", "--decimal=,", "--text=Q2", "--missing=q*=9",
			"--format=jsonl", "-c", "SELECT * FROM t")
		o.prints(`{"id":9,"q1":1.5,"q2":"1,3","note":"\"so"}` + "\n" + `{"id":2,"q1":null,"q2":"2","note":"so\""}` + "\n")
		wantAll(t, o.stderr, "made 1 cell NULL in 1 column")
	})
}

func TestFlagsForLabels(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		invoke(t, "", engine, "t="+labelledSurvey, "--labels", "--with-codes", "--format=csv", "-c", `SELECT DISTINCT "before", before_code FROM t ORDER BY 2`).
			prints("before,before_code\nAgree,1\nDisagree,2\n7,7\n")
	})
}

func TestBadLoadingFlags(t *testing.T) {
	invoke(t, "", "--header-rows=0").fails(2, "--no-header")
	invoke(t, "", "--missing=9").fails(2, "PATTERN=VALUE")
	invoke(t, "a\n1\n", "t=-", "--text=b", "-c", "SELECT 1").fails(1, `no column matches "b"`)
}

func TestALaterFileMayLackTheColumnsOfAPattern(t *testing.T) {
	later := filepath.Join(t.TempDir(), "later.csv")
	putFile(t, later, "b\n2\n")
	load := ".load " + later
	invoke(t, "a\n1\n", "t=-", "--text=a", "--missing=a=9", "--format=jsonl", "-c", load, "-c", "SELECT a, b FROM t, later").prints(`{"a":"1","b":2}` + "\n")
	invoke(t, "", "--text=a", "-c", load).fails(1, `no column matches "a"`)
}

func TestAMisspeltSplitNamesItsOwnFlag(t *testing.T) {
	invoke(t, "pets\n1\n", "tables", "t=-", "--split=pest=,").fails(1, `--split: no column named "pest"`)
}

func TestAReportTakesLabelsOrCodes(t *testing.T) {
	for flag, want := range map[string]string{
		"--columns=before*,after*":     "after before",
		"--columns=before_code,after*": "after before_code",
		"--exclude=before":             "after before_code party score",
		"--target=before_code":         "after before_code party score",
		"--by=before":                  "after party score",
	} {
		names := map[string]bool{}
		for _, row := range invoke(t, "", "report", labelledSurvey, "--labels", "--with-codes", "--format=json", flag).rows() {
			names[fmt.Sprint(row["x"])], names[fmt.Sprint(row["y"])] = true, true
		}
		if got := strings.Join(slices.Sorted(maps.Keys(names)), " "); got != want {
			t.Errorf("%s: paired %s, want %s", flag, got, want)
		}
	}
}
