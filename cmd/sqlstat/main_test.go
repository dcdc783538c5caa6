package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The tests that need an engine are all in this package, because each test
// binary that links DuckDB takes seconds to build.

const asCommand = "SQLSTAT_TEST_AS_COMMAND"

// TestMain lets the test binary stand in for the command, for the tests that
// need signals, pipes or a terminal.
func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	os.Exit(m.Run())
}

func subprocess(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), self, args...)
	cmd.Env = append(os.Environ(), asCommand+"=1")
	return cmd
}

var sampleSurvey, _ = filepath.Abs("../../testdata/survey.csv")

// An outcome is what one run of the command gave.
type outcome struct {
	t              *testing.T
	status         int
	stdout, stderr string
}

func invoke(t *testing.T, stdin string, args ...string) outcome {
	var stdout, stderr strings.Builder
	status := run(args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{t, status, stdout.String(), stderr.String()}
}

func (o outcome) succeeds() outcome {
	o.t.Helper()
	if o.status != 0 {
		o.t.Fatalf("exit status %d: %s", o.status, o.stderr)
	}
	return o
}

func (o outcome) prints(want string) {
	o.t.Helper()
	if got := o.succeeds().stdout; got != want {
		o.t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func (o outcome) fails(status int, words ...string) {
	o.t.Helper()
	if o.status != status {
		o.t.Errorf("exit status %d, want %d: %s", o.status, status, o.stderr)
	}
	wantAll(o.t, o.stderr, words...)
}

// A jsonRow is a row of JSON output, whose values are of mixed types.
type jsonRow = map[string]any

func (o outcome) rows() (rows []jsonRow) {
	o.t.Helper()
	if err := json.Unmarshal([]byte(o.succeeds().stdout), &rows); err != nil {
		o.t.Fatalf("%v in %s", err, o.stdout)
	}
	return rows
}

func wantAll(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			t.Errorf("no %q in:\n%.3000s", word, text)
		}
	}
}

// onEachEngine runs test in an empty directory, with the engine's flag.
func onEachEngine(t *testing.T, test func(t *testing.T, engine string)) {
	for _, name := range []string{"duckdb", "sqlite"} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			test(t, "--engine="+name)
		})
	}
}

func putFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func fileText(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func wantFiles(t *testing.T, want string) {
	t.Helper()
	names, _ := filepath.Glob("*") // the pattern is valid
	if got := strings.Join(names, " "); got != want {
		t.Errorf("the directory holds %q, want %q", got, want)
	}
}
