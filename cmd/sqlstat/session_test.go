package main

import (
	"strconv"
	"strings"
	"testing"
)

func TestScripts(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		putFile(t, "s.sql", "INSERT INTO t VALUES ('a;b'); -- no; query\nSELECT x FROM t")
		invoke(t, "SELECT 'unread'", engine, "-c", "CREATE TABLE t(x TEXT); SELECT 1 AS one", "-f", "s.sql", "--format=csv", "-c", "SELECT 2 AS two").
			prints("one\n1\nx\na;b\ntwo\n2\n")
		invoke(t, "SELECT 1 AS a;\n.quit\nnonsense", engine, "--format=json").prints("[{\"a\":1}]\n")
		invoke(t, "", engine, "--format=json", "-c", "SELECT 1 AS a WHERE false").prints("[]\n")
		invoke(t, "", engine, "--format=csv", "-c", "CREATE TABLE t(x INT); INSERT INTO t VALUES (7) RETURNING x").prints("x\n7\n")

		o := invoke(t, "SELECT 1 AS a;\n\nSELECT nope;\nSELECT 2 AS b;", engine, "--format=csv")
		if o.fails(1, "stdin:3:", "nope"); o.stdout != "a\n1\n" {
			t.Errorf("a script must stop at its first error, but it printed %q", o.stdout)
		}
		putFile(t, "loop.sql", ".read loop.sql")
		invoke(t, "", engine, "-f", "loop.sql").fails(1, "read itself")
	})
}

func TestChangeThatFiresATriggerPrintsNothing(t *testing.T) {
	script := "CREATE TABLE t(x INT); CREATE TABLE log(x INT);"
	for _, event := range []string{"INSERT", "UPDATE", "DELETE"} {
		script += "CREATE TRIGGER on_" + event + " AFTER " + event + " ON t FOR EACH STATEMENT INSERT INTO log VALUES (1);"
	}
	script += "INSERT INTO t VALUES (1); UPDATE t SET x = 2; DELETE FROM t; SELECT count(*) AS fired FROM log"
	invoke(t, script, "--format=csv").prints("fired\n3\n")
}

func TestFiles(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		putFile(t, "wave 1.csv", "x\n1\n")
		putFile(t, "k=v.csv", "x\n2\n")
		invoke(t, "x\n4\n", engine, "wave 1.csv", "k=v.csv", "again=wave 1.csv", "piped=-", "--format=csv",
			"-c", "SELECT a.x + b.x + c.x + d.x AS sum FROM wave_1 a, k_v b, again c, piped d").prints("sum\n8\n")
		invoke(t, "title\n\xe9!-9\nb!2\n", engine, "t=-", "--skip=1", "--no-header", "--delimiter=!", "--encoding=windows-1251", "--na=-9",
			"--format=csv", "-c", "SELECT count(*) AS n FROM t", "-c", "CREATE TABLE u(a TEXT, b INT); INSERT INTO u SELECT * FROM t; SELECT * FROM u").
			prints("n\n2\na,b\nй,\nb,2\n")
		invoke(t, "", engine, "absent.csv").fails(1, "absent.csv")
		invoke(t, "", engine, "").fails(1)
	})
}

func TestDatabaseFile(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		putFile(t, "a.csv", "x\n1\n")
		putFile(t, "b.csv", "x\n2\n")
		invoke(t, "", engine, "--db=s.db", "a.csv", "absent.csv").fails(1, "absent.csv")
		invoke(t, "", engine, "--db=:memory:", "a.csv").succeeds()
		wantFiles(t, "a.csv b.csv")

		invoke(t, "", engine, "--db=s.db", "a.csv").prints("")
		invoke(t, "", "--db=s.db", "b.csv", "a=b.csv").fails(1, "--replace")
		invoke(t, "", "--db=s.db", "--format=csv", "-c", "SELECT x FROM a", "-c", ".tables").
			prints("x\n1\nname,type\na,table\nsqlstat_codebook,table\n")
		invoke(t, "", "--db=s.db", "a=b.csv", "--replace", "--format=csv", "-c", "SELECT x FROM a").prints("x\n2\n")

		other := map[string]string{"--engine=duckdb": "--engine=sqlite", "--engine=sqlite": "--engine=duckdb"}[engine]
		invoke(t, "", "--db=s.db", other).fails(1, "leave out --engine")
		invoke(t, "", "s.db").fails(1, "open it with --db")
		invoke(t, "", "--db=a.csv").fails(1, "not a DuckDB or SQLite database")
	})
}

func TestOutputIsWholeOrAbsent(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		invoke(t, "", engine, "-o", "out.jsonl", "-c", "SELECT 1 AS a").prints("")
		invoke(t, "", engine, "-o", "out.jsonl", "-c", "SELECT 2 AS a; SELECT nope").fails(1, "nope")
		invoke(t, ".output new.txt\nSELECT 1;\nSELECT nope;", engine).fails(1, "nope")
		if got := fileText(t, "out.jsonl"); got != "{\"a\":1}\n" {
			t.Errorf("out.jsonl holds %q", got)
		}
		wantFiles(t, "out.jsonl")
	})
}

func TestSQLiteMath(t *testing.T) {
	invoke(t, "", "--engine=sqlite", "--format=csv", "-c", `SELECT sqrt(9) a, ln(exp(2)) b, log(1000) c, log(2, 8) d, pow(2, 10) e,
		floor(-1.5) f, ceil(9007199254740993) g, sqrt(-1) h, ln(0) i, pow(NULL, 0) j, sqrt('4') k, sqrt('x') l`).
		prints("a,b,c,d,e,f,g,h,i,j,k,l\n3.0,2.0,3.0,3.0,1024.0,-2.0,9007199254740993,,,,2.0,\n")
}

func TestSQLiteValuesIgnoreDeclaredTypes(t *testing.T) {
	invoke(t, "", "--engine=sqlite", "--format=csv", "-c", "CREATE TABLE t(d DATE, b BOOLEAN); INSERT INTO t VALUES ('soon', 2); SELECT * FROM t").
		prints("d,b\nsoon,2\n")
}

// Each value is checked on both ways out of DuckDB: held, and streamed.
func TestDuckDBValues(t *testing.T) {
	values := [][2]string{
		{"170141183460469231731687303715884105727", "170141183460469231731687303715884105727"},
		{"1.25::DECIMAL(30, 2)", "1.25"},
		{"[-0.5, 0, 100]::DECIMAL(5, 2)[]", "[-0.50,0.00,100.00]"},
		{"100::DECIMAL(3, 0)", "100"},
		{"0.1::FLOAT", "0.1"},
		{"'inf'::DOUBLE", `"inf"`},
		{"NULL", "null"},
		{"true", "true"},
		{"DATE '2024-02-29'", `"2024-02-29"`},
		{"TIMESTAMP '2024-02-29 01:02:03.5'", `"2024-02-29 01:02:03.5"`},
		{"DATE '0044-03-15 (BC)'", `"0044-03-15 (BC)"`},
		{"['infinity', '-infinity']::TIMESTAMP_NS[]", `["infinity","-infinity"]`},
		{"TIMETZ '24:00:00+05:30:15'", `"24:00:00+05:30:15"`},
		{"INTERVAL '14 months 90 minutes'", `"1 year 2 months 01:30:00"`},
		{"'00000000-0000-0000-0000-0000000000ff'::UUID", `"00000000-0000-0000-0000-0000000000ff"`},
		{`'a\x00'::BLOB`, `"a\\x00"`},
		{"{z: [1, NULL], a: MAP {1: 'x'}}", `{"z":[1,null],"a":{"1":"x"}}`},
		{`'{"z": 9007199254740993, "a": 1}'::JSON`, `{"z":9007199254740993,"a":1}`},
	}
	var list, fields []string
	for i, v := range values {
		name := `"c` + strconv.Itoa(i) + `"`
		list, fields = append(list, v[0]+" AS "+name), append(fields, name+":"+v[1])
	}
	query, want := "SELECT "+strings.Join(list, ", "), "{"+strings.Join(fields, ",")+"}\n"
	invoke(t, "", "--format=jsonl", "-c", query).prints(want)
	// The planner expects a fifth of the rows to pass a filter.
	invoke(t, "", "--format=jsonl", "-c", query+" FROM range(6000000) WHERE range % 6000000 < 1").prints(want)
}

func TestLongResultKeepsItsOrder(t *testing.T) {
	const rows = 1_000_000
	out := invoke(t, "", "--format=csv", "-c", "SELECT range AS i FROM range(1000000) ORDER BY i DESC").succeeds().stdout
	next := rows
	for line := range strings.Lines(strings.TrimPrefix(out, "i\n")) {
		if next--; line != strconv.Itoa(next)+"\n" {
			t.Fatalf("got %q, want %d", line, next)
		}
	}
	if next != 0 {
		t.Errorf("%d rows are missing", next)
	}
}
