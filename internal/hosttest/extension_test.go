//go:build hosts

package hosttest

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

const windows = "SELECT sum(round(1e6 * a) + round(1e6 * b)) FROM (SELECT reg_mi(answer, segment, 1) OVER () AS a, " +
	"reg_mi(answer, segment, 1) OVER (ORDER BY id ROWS 50 PRECEDING) AS b FROM survey) AS w"

// systemPython returns a Python whose sqlite3 module can load extensions.
func systemPython() string { return cmp.Or(os.Getenv("PYTHON"), "python3") }

func TestSQLite(t *testing.T) {
	s := newSample(t, "sqlite", append(examples(), windows))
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
		s.checkHost(t, systemPython(), "testdata/host.py", inRepo(t, "dist/sqlstat"))
	})
}

func TestDuckDB(t *testing.T) {
	newSample(t, "duckdb", append(examples(), windows)).checkHost(t, buildDuckDBHost(t), inRepo(t, "dist/sqlstat.duckdb_extension"))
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

func TestExtensionsHoldNoEngine(t *testing.T) {
	for _, extension := range []string{"sqlite", "duckdb"} {
		for _, pkg := range (program{dir: inRepo(t, "")}).run(t, "go", "list", "-deps", "./udf/internal/extension/"+extension) {
			if strings.Contains(pkg, "go-sqlite3") || strings.Contains(pkg, "duckdb-go") {
				t.Errorf("the %s extension imports %s", extension, pkg)
			}
		}
	}
}
