package main

import (
	"path/filepath"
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
