package main

import (
	"strings"
	"testing"
)

func TestSQLiteWarnsOfAMisspeltColumn(t *testing.T) {
	const setup = `CREATE TABLE "t"("vote" TEXT, "a""b" INT); INSERT INTO "t"("vote") VALUES ('yes');`
	for query, want := range map[string]string{
		`SELECT reg_mi("votee", "vote", 1) FROM t`:                `"votee" (did you mean "vote"?)`,
		`SELECT "one" FROM t WHERE "two" > 0 GROUP BY "one"`:      `"one" or "two" and`,
		`SELECT "vote" FROM (SELECT 1)`:                           `column "vote" and`,
		`SELECT "a""bb" FROM t`:                                   `"a""bb" (did you mean "a""b"?)`,
		`CREATE TABLE u(a); SELECT "b" FROM u`:                    `column "b" and`,
		`UPDATE t SET vote = "nay"`:                               `"nay"`,
		`CREATE TABLE u AS SELECT "vot" FROM t`:                   `"vot"`,
		`CREATE TEMP VIEW v("w") AS SELECT "vot" FROM t`:          `"vot"`,
		`SELECT "VOTE" AS "v", "a""b" FROM "t" ORDER BY "v"`:      "",
		`SELECT '"no"', "rowid" /* "nor" */ FROM t -- "this"`:     "",
		`SELECT 1 UNION SELECT "vote" FROM t ORDER BY "vote"`:     "",
		`WITH "k"("z") AS (SELECT 1) SELECT "z" FROM "k"`:         "",
		`SELECT "max(""vote"")" FROM (SELECT max("vote") FROM t)`: "",
		`ALTER TABLE "t" RENAME "vote" TO "choice"`:               "",
		`PRAGMA table_info("t")`:                                  "",
	} {
		o := invoke(t, setup+query, "--engine=sqlite").succeeds()
		if wantAll(t, o.stderr, want); want == "" && o.stderr != "" {
			t.Errorf("%s: %s", query, o.stderr)
		}
	}
}

func TestSpreadsheetFormulas(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		const query = `SELECT '=1+1' AS "@a", -1 AS n`
		const raw, guarded = "@a,n\n=1+1,-1\n", "'@a,n\n'=1+1,-1\n"
		for _, c := range []struct {
			args        []string
			file, warns string
		}{
			{[]string{"-o", "out.csv", "-c", query}, raw, "2 cells"},
			{[]string{"--format=csv", "-c", ".output out.csv", "-c", query}, raw, "--safe-csv"},
			{[]string{"-o", "out.csv", "-c", query, "--safe-csv"}, guarded, ""},
			{[]string{"-o", "out.csv", "-c", "SELECT '-1' AS a"}, "a\n-1\n", ""},
		} {
			o := invoke(t, "", append(c.args, engine)...).succeeds()
			wantAll(t, o.stderr, c.warns)
			if got := fileText(t, "out.csv"); got != c.file || c.warns == "" && o.stderr != "" {
				t.Errorf("%q wrote %q and said %q", c.args, got, o.stderr)
			}
		}
		if o := invoke(t, query, engine, "--format=csv"); o.stdout != raw || o.stderr != "" {
			t.Errorf("a pipe got %q, with %q", o.stdout, o.stderr)
		}
		putFile(t, "t.csv", "=x,@y,g\na,1,+g\nb,2,+g\n")
		wantAll(t, invoke(t, "", "report", "t.csv", "--by=g", engine, "--format=tsv").succeeds().stdout, "\n'+g\t'=x\t'@y\t2\t")
	})
}

func TestSQLiteWarnsOfAMisspeltColumnInWhere(t *testing.T) {
	tables := func(condition string) string {
		return invoke(t, "vote\nyes\nno\n", "tables", "t=-", "--engine=sqlite", "--where", condition).succeeds().stderr
	}
	wantAll(t, tables(`"votee" <> 'no'`), `--where: SQLite found no column "votee" (did you mean "vote"?)`)
	if notes := tables(`"vote" <> 'maybe'`); strings.Contains(notes, "warning") {
		t.Error(notes)
	}
}
