//go:build hosts

package hosttest

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/catalog"
)

// A duckDB1 is a version of DuckDB 1.x that the Makefile has installed.
type duckDB1 struct{ python, shell, extension string }

func installed(t *testing.T, version string) duckDB1 {
	bin := inRepo(t, "bin/duckdb-"+version+"/bin")
	return duckDB1{bin + "/python", bin + "/duckdb", inRepo(t, "dist/sqlstat.duckdb_extension")}
}

func onDuckDB1(t *testing.T, test func(*testing.T, duckDB1)) {
	for _, version := range []string{"1.4", "1.5"} {
		t.Run(version, func(t *testing.T) { test(t, installed(t, version)) })
	}
}

// run loads the extension in DuckDB's shell, runs the statements and returns the rows.
func (d duckDB1) run(t *testing.T, database string, statements ...string) []string {
	t.Helper()
	script := fmt.Sprintf("LOAD '%s';\n%s;\n", d.extension, strings.Join(statements, ";\n"))
	return program{stdin: script}.run(t, d.shell, "-unsigned", "-bail", "-list", "-noheader", database)
}

// copyOf returns s with its tables in a file of this version, which cannot open those of 2.0.
func (d duckDB1) copyOf(t *testing.T, s sample) sample {
	dir := t.TempDir()
	var export, create string
	for _, table := range []string{"survey", "sample"} {
		export += fmt.Sprintf("COPY %[1]s TO '%[2]s/%[1]s.parquet';", table, dir)
		create += fmt.Sprintf("CREATE TABLE %[1]s AS FROM '%[2]s/%[1]s.parquet';", table, dir)
	}
	program{stdin: export}.run(t, inRepo(t, "bin/sqlstat"), "--db", s.database)
	s.database = filepath.Join(dir, "copy.duckdb")
	program{}.run(t, d.shell, s.database, create)
	return s
}

var call = regexp.MustCompile(`\w+\(`)

// prefixed writes sqlstat. before each aggregate of the statements.
func prefixed(statements []string) (all []string) {
	for _, statement := range statements {
		all = append(all, call.ReplaceAllStringFunc(statement, func(name string) string {
			if f := catalog.Lookup(strings.TrimSuffix(name, "(")); f != nil && f.IsAggregate() {
				return "sqlstat." + name
			}
			return name
		}))
	}
	return all
}

// In DuckDB 1.x a bad array of states shows in a callback only under some plans, so these ask for several.
var plans = []string{
	"SELECT sum(round(1e6 * v)) FROM (SELECT reg_mi(answer, segment, 1) AS v, count(DISTINCT id) FROM survey GROUP BY ROLLUP (region, wave))",
	"SELECT sum(round(1e6 * v)) FROM (SELECT sum(reg_mi(answer, segment, 1)) OVER () AS v FROM survey GROUP BY region)",
	"SELECT sum(round(1e6 * (SELECT prop_mle(smoker) FROM survey WHERE id <= s.id))) FROM survey AS s WHERE id < 50",
	"SELECT max(v) FROM (SELECT crosstab(i % 20, i % 3) AS v FROM range(300000) AS r(i) GROUP BY (i // 100000)::VARCHAR)",
	// The columns are named as the macro's parameters, in the other order.
	"SELECT crosstab(y, x) FROM (SELECT answer AS x, segment AS y FROM survey)",
	"SELECT reg_mi(answer, segment, NULL) IS NULL AND crosstab(NULL, segment) IS NULL FROM survey",
	"SELECT replicate_freqtab(sex, weight, replicates::DOUBLE[], 'type=brr') || " +
		"replicate_freqtab(sex, weight, replicates::INTEGER[]::INTEGER[16], 'type=brr') || replicate_freqtab(sex, 1, [0, 2], 'type=brr') FROM sample",
}

func TestDuckDB1(t *testing.T) {
	answers := newSample(t, "duckdb", append(examples(), plans...))
	onDuckDB1(t, func(t *testing.T, d duckDB1) {
		s := d.copyOf(t, answers)
		t.Run("shell", func(t *testing.T) {
			before := read(t, s.database)
			s.check(t, d.run(t, s.database, prefixed(s.statements)...))
			if !bytes.Equal(read(t, s.database), before) {
				t.Error("the database has changed")
			}
		})
		t.Run("Python", func(t *testing.T) { s.checkHost(t, d.python, "testdata/duckdb_host.py", d.extension) })
		t.Run("DataFrames", func(t *testing.T) { s.check(t, d.answers(t, inRepo(t, "testdata"), s.statements)) })
		t.Run("refused clauses", func(t *testing.T) { d.checkRefusals(t, s.database) })
	})
}

// answers runs statements in Python, and returns the value or the error of each.
func (d duckDB1) answers(t *testing.T, data string, statements []string) []string {
	return program{stdin: strings.Join(statements, "\n")}.run(t, d.python, "testdata/duckdb_host.py", d.extension, data, "1", "1")
}

// checkRefusals wants DuckDB itself to refuse each clause, before the function sees a row.
func (d duckDB1) checkRefusals(t *testing.T, database string) {
	var statements []string
	for _, f := range catalog.Functions() {
		for n := f.FewestArgs(); f.IsAggregate() && n <= len(f.Args); n++ {
			for _, form := range []string{
				"SELECT NAME(ARGS) OVER () FROM survey",
				"SELECT NAME(ARGS) OVER (ORDER BY id ROWS 5 PRECEDING) FROM survey",
				"SELECT NAME(ARGS ORDER BY id) FROM survey",
				"SELECT NAME(DISTINCT ARGS) FROM survey",
				"SELECT NAME(ARGS) FILTER (WHERE id > 5) FROM survey",
				"SELECT list_aggregate(list(wave), 'NAME') FROM survey",
			} {
				args := strings.Join(slices.Repeat([]string{"wave"}, n), ", ")
				statements = append(statements, strings.NewReplacer("NAME", f.Name, "ARGS", args).Replace(form))
			}
		}
	}
	statements = append(statements, prefixed(statements)...)
	answers := d.answers(t, database, statements)
	refusal := regexp.MustCompile(`^error: .*([Mm]acro|Aggregate Function with name \w+ does not exist)`)
	for i, statement := range statements {
		if !refusal.MatchString(answers[i]) {
			t.Errorf("%s gives %s", statement, answers[i])
		}
	}
}

func TestDuckDB1BesideADatabaseNamedSqlstat(t *testing.T) {
	onDuckDB1(t, func(t *testing.T, d duckDB1) {
		file := filepath.Join(t.TempDir(), "sqlstat.duckdb")
		got := d.runScript(t, `
db.execute(f"ATTACH '{sys.argv[2]}'; CREATE TABLE sqlstat.t AS SELECT 1 AS x")
load()
db.execute(f"DETACH sqlstat; ATTACH '{sys.argv[2]}' AS mine")
load()
print(db.execute("SELECT sqlstat.prop_mle(x) FROM mine.t").fetchone()[0])`, file)
		if len(got) != 3 || got[1] != "loaded" || got[2] != "1.0" {
			t.Fatalf("got %q, want an error, then a load and a result", got)
		}
		wantPart(t, got[0], "the aggregates need the database name sqlstat")
	})
}

func TestOldDuckDBIsRefused(t *testing.T) {
	got := installed(t, "1.3").runScript(t, "load()\nload()\nprint(db.execute('SELECT 6 * 7').fetchone()[0])")
	if len(got) != 3 || got[2] != "42" {
		t.Fatalf("got %q, want two errors and a result", got)
	}
	wantPart(t, got[0], "sqlstat: needs DuckDB 1.4 or later, this is v1.3")
	wantPart(t, got[1], "sqlstat: needs DuckDB 1.4 or later")
}

// runScript runs a Python script that has a connection db, and a function load which prints how LOAD went.
func (d duckDB1) runScript(t *testing.T, script string, args ...string) []string {
	const start = `
import sys, duckdb
db = duckdb.connect(config={"allow_unsigned_extensions": "true"})
def load():
    try:
        db.load_extension(sys.argv[1])
        print("loaded")
    except duckdb.Error as error:
        print(*str(error).splitlines())
`
	return program{stdin: start + script}.run(t, d.python, append([]string{"-", d.extension}, args...)...)
}
