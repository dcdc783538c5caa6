package main

import (
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/catalog"
)

func TestDotCommands(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		putFile(t, "my data.csv", "x\n1\n")
		putFile(t, "more.sql", "SELECT x FROM d;")
		o := invoke(t, `.mode csv
			.load "my data.csv" d
			.schema D
			.output copy.txt
			.read more.sql
			.output
			.timer on
			SELECT 2 AS two;
			.mode`, engine).succeeds()
		wantAll(t, o.stdout, "CREATE TABLE", ");\ntwo\n2\ncsv\n")
		wantAll(t, o.stderr, "Run time:")
		if got := fileText(t, "copy.txt"); got != "x\n1\n" {
			t.Errorf("copy.txt holds %q", got)
		}
		for command, want := range map[string]string{
			".tabels":                       `did you mean ".tables"?`,
			".crosstab survey wave":         "usage: .crosstab TABLE X Y [WEIGHT]",
			".crosstab survey wave regoin":  `did you mean "region"?`,
			`.crosstab survey wave ""`:      "no column",
			".crosstab survey id id region": "weight must be",
			".schema surve":                 `did you mean "survey"?`,
			".help reg_im":                  `did you mean "reg_mi"?`,
			".load survey.csv":              ".load FILE NAME",
			".timer maybe":                  "on or off",
			".mode html":                    "unknown format",
		} {
			invoke(t, "", engine, sampleSurvey, "-c", command).fails(1, want)
		}
	})
}

func TestHelpCoversTheCatalog(t *testing.T) {
	script := ".functions\n"
	for _, f := range catalog.Functions() {
		script += ".help " + strings.ToUpper(f.Name) + "\n"
	}
	out := invoke(t, script, "--engine=sqlite").succeeds().stdout
	for _, f := range catalog.Functions() {
		wantAll(t, out, f.Signature()+"\n", f.Example)
		if !strings.HasSuffix(f.Name, "_of") {
			wantAll(t, out, "│ "+f.Signature())
		}
	}
}

// labelled makes the table [[20,30],[35,15]]. Its codebook lists the labels of x
// and the codes of y against their natural order.
var labelled = `
	CREATE TABLE t(x TEXT, y INT);
	INSERT INTO t VALUES ` + strings.Repeat("('low', 2), ", 20) + strings.Repeat("('low', 1), ", 30) +
	strings.Repeat("('high', 2), ", 35) + strings.Repeat("('high', 1), ", 15) + `(NULL, 1);
	CREATE TABLE sqlstat_codebook(table_name TEXT, column_name TEXT, column_label TEXT, code TEXT, label TEXT, missing BOOLEAN);
	INSERT INTO sqlstat_codebook VALUES ('t', 'x', 'How much?', '1', 'low', false), ('t', 'x', 'How much?', '2', 'high', false),
		('t', 'y', NULL, '2', 'B', false), ('t', 'y', NULL, '1', 'A', false);
`

// By hand: χ² = 100·(20·15 − 30·35)²/(50·50·55·45) = 9.09, every residual is
// ±√χ², V = √(χ²/100) and λ = 1 − 100/(99χ²). R's pchisq gives p = 0.002569.
func TestCrosstab(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		invoke(t, labelled+".crosstab t x y", engine).prints(`x: How much?
┌───────┬──────────┬───────┬───────┬────────┐
│ x \ y │          │ 2 = B │ 1 = A │  Total │
├───────┼──────────┼───────┼───────┼────────┤
│ low   │ count    │   20  │   30  │    50  │
│       │ row %    │ 40.0% │ 60.0% │ 100.0% │
│       │ residual │ -3.0* │ +3.0* │        │
│ high  │ count    │   35  │   15  │    50  │
│       │ row %    │ 70.0% │ 30.0% │ 100.0% │
│       │ residual │ +3.0* │ -3.0* │        │
│ Total │ count    │   55  │   45  │   100  │
│       │ row %    │ 55.0% │ 45.0% │ 100.0% │
└───────┴──────────┴───────┴───────┴────────┘
n = 100
Pearson chi-square = 9.09, df = 1, p = 0.00257
Cramér's V = 0.302, regularized V* = 0.268 (lambda = 0.889)
* marks an adjusted residual beyond ±1.96
`)
		wantAll(t, invoke(t, labelled+".crosstab t x y", engine, "--format=csv").stdout, "\nlow,2 = B,20.0,40.0,27.5,-3.01511", "\n100,9.0909")
		wantAll(t, invoke(t, ".crosstab survey smoker cough weight", engine, sampleSurvey).stdout, "sums of weights", "Rao–Scott F")
		invoke(t, labelled+".codebook t X", engine, "--format=csv").
			prints("column_name,column_label,code,label,missing\nx,How much?,1,low,false\nx,How much?,2,high,false\n")
	})
}

func TestOutputSparesTheInputs(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		putFile(t, "a.csv", "x\n1\n")
		invoke(t, ".output ./a.csv\nSELECT 2", engine, "--db=s.db", "a.csv").fails(1, "would overwrite a.csv")
		invoke(t, ".output s.db\nSELECT 2", "--db=s.db").fails(1, "would overwrite s.db")
		invoke(t, ".load a.csv b\nSELECT * FROM a JOIN b USING (x)", "--db=s.db", "--format=csv").prints("x\n1\n")
	})
}
