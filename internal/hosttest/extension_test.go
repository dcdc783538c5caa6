//go:build hosts

package hosttest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/catalog"
)

const (
	badLambda      = "SELECT phi_star(smoker, cough, 1.5) FROM survey"
	badLambdaError = "phi_star: lambda must be between 0 and 1, got 1.5"

	windows = "SELECT sum(round(1e6 * a) + round(1e6 * b)) FROM (SELECT reg_mi(answer, segment, 1) OVER () AS a, " +
		"reg_mi(answer, segment, 1) OVER (ORDER BY id ROWS 50 PRECEDING) AS b FROM survey) AS w"
)

// A sample holds the sample survey in a database file, and statements with the command's answers.
type sample struct {
	database            string
	statements, answers []string
}

func newSample(t *testing.T, engine string) sample {
	s := sample{database: filepath.Join(t.TempDir(), "sample."+engine)}
	cast := map[string]string{"duckdb": "::VARCHAR"}[engine] // host.c reads only text
	for _, f := range catalog.Functions() {
		s.statements = append(s.statements, "SELECT ("+f.Example+")"+cast+" AS v")
	}
	s.statements = append(s.statements, "SELECT ("+windows+")"+cast+" AS v")
	lines := program{stdin: strings.Join(s.statements, ";\n")}.run(t, inRepo(t, "bin/sqlstat"),
		"--engine", engine, "--db", s.database, "--format", "jsonl", inRepo(t, "testdata/survey.csv"), inRepo(t, "testdata/sample.csv"))
	for _, line := range lines {
		var row struct{ V json.RawMessage }
		if err := json.Unmarshal([]byte(line), &row); err != nil {
			t.Fatal(err)
		}
		var text string
		if json.Unmarshal(row.V, &text) != nil {
			text = string(row.V)
		}
		s.answers = append(s.answers, text)
	}
	return s
}

func (s sample) check(t *testing.T, got []string) {
	t.Helper()
	if len(got) != len(s.statements) || len(s.answers) != len(got) {
		t.Fatalf("%d statements, but %d answers from the host and %d from the command", len(s.statements), len(got), len(s.answers))
	}
	for i, want := range s.answers {
		// The sqlite3 shell prints 15 digits.
		if got[i] != want && digits(got[i]) != digits(want) {
			t.Errorf("%s\nhost:    %s\ncommand: %s", s.statements[i], got[i], want)
		}
	}
}

func digits(s string) string {
	if f, err := strconv.ParseFloat(s, 64); err == nil {
		return fmt.Sprintf("%.11e", f)
	}
	return s
}

// checkHost runs a host from testdata: first an error, then every example, then both from many threads.
func (s sample) checkHost(t *testing.T, host ...string) {
	run := func(statements []string, threads, connections string) []string {
		input := program{stdin: badLambda + "\n" + strings.Join(statements, "\n") + "\n"}
		lines := input.run(t, host[0], append(host[1:], s.database, threads, connections)...)
		wantPart(t, lines[0], "error: ")
		wantPart(t, lines[0], badLambdaError)
		return lines[1:]
	}
	s.check(t, run(s.statements, "4", "1"))
	const few = 3
	sample{statements: s.statements[:few], answers: s.answers[:few]}.check(t, run(s.statements[:few], "4", "25"))
}

func TestSQLite(t *testing.T) {
	s := newSample(t, "sqlite")
	load := ".load dist/sqlstat\n.load dist/sqlstat\n"
	shell := func(script string) []string {
		return program{dir: inRepo(t, ""), stdin: load + script}.run(t, "sqlite3", "-bail", s.database)
	}
	t.Run("shell", func(t *testing.T) { s.check(t, shell(strings.Join(s.statements, ";\n")+";\n")) })
	t.Run("shell error", func(t *testing.T) {
		cmd := exec.Command("sqlite3", s.database, ".load "+inRepo(t, "dist/sqlstat"), badLambda)
		out, err := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != 1 {
			t.Errorf("got %v, want exit status 1", err)
		}
		wantPart(t, string(out), badLambdaError)
	})
	t.Run("untrusted schema", func(t *testing.T) {
		// A view needs innocuous functions, and a generated column deterministic ones.
		got := shell(`PRAGMA trusted_schema = OFF;
			CREATE TABLE stored(t, share AS (prop_mle_of(t)));
			INSERT INTO stored VALUES ('[3,1]');
			CREATE VIEW summary AS SELECT share, prop_mle(share > 0) FROM stored;
			SELECT * FROM summary;`)
		wantPart(t, got[0], "0.25|1.0")
	})
	t.Run("Python", func(t *testing.T) {
		s.checkHost(t, cmp.Or(os.Getenv("PYTHON"), "python3"), "testdata/host.py", inRepo(t, "dist/sqlstat"))
	})
}

func TestDuckDB(t *testing.T) {
	newSample(t, "duckdb").checkHost(t, buildDuckDBHost(t), inRepo(t, "dist/sqlstat.duckdb_extension"))
}

// buildDuckDBHost links host.c to the unmodified DuckDB that the Go driver ships.
func buildDuckDBHost(t *testing.T) string {
	dirs := program{}.run(t, "go", "list", "-m", "-f", "{{.Dir}}",
		"github.com/duckdb/duckdb-go-bindings", "go.duckdb.org/libduckdb/"+runtime.GOOS+"-"+runtime.GOARCH)
	archives, err := filepath.Glob(filepath.Join(dirs[1], "*.a"))
	if err != nil {
		t.Fatal(err)
	}
	host := filepath.Join(t.TempDir(), "host")
	args := []string{"-o", host, "-I", filepath.Join(dirs[0], "include"), "testdata/host.c", filepath.Join(dirs[1], "static_extension_loader.c"), "-Wl,--start-group"}
	program{}.run(t, "cc", append(append(args, archives...), "-Wl,--end-group", "-lstdc++", "-lm", "-ldl", "-pthread")...)
	return host
}

func TestOldDuckDBIsRefused(t *testing.T) {
	node := program{env: []string{"NODE_PATH=" + inRepo(t, "bin/duckdb-1/node_modules")}}
	lines := node.run(t, "node", "testdata/old_duckdb.cjs", inRepo(t, "dist/sqlstat.duckdb_extension"))
	if len(lines) != 3 {
		t.Fatalf("got %q, want three lines", lines)
	}
	wantPart(t, lines[0], "sqlstat: needs DuckDB 2.0 or later, this is v1.5.6")
	wantPart(t, lines[1], "sqlstat: needs DuckDB 2.0 or later")
	wantPart(t, lines[2], "alive in v1.5.6")
}

func TestExtensionsHoldNoEngine(t *testing.T) {
	for _, extension := range []string{"sqlite", "duckdb"} {
		for _, pkg := range (program{dir: inRepo(t, "")}).run(t, "go", "list", "-deps", "./udf/internal/extension/"+extension) {
			if strings.Contains(pkg, "go-sqlite3") || strings.Contains(pkg, "duckdb-go") {
				t.Errorf("the %s extension imports %s", extension, pkg)
			}
		}
	}
}
