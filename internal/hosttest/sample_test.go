//go:build hosts

package hosttest

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/catalog"
)

const (
	badLambda      = "SELECT phi_star(smoker, cough, 1.5) FROM survey"
	badLambdaError = "phi_star: lambda must be between 0 and 1, got 1.5"
)

// A sample holds the sample survey in a database file, and statements with the command's answers.
type sample struct {
	database            string
	statements, answers []string
}

// examples returns the example of every function.
func examples() (queries []string) {
	for _, f := range catalog.Functions() {
		queries = append(queries, f.Example)
	}
	return queries
}

// newSample takes queries that each give one value.
func newSample(t *testing.T, engine string, queries []string) sample {
	s := sample{database: filepath.Join(t.TempDir(), "sample."+engine)}
	cast := map[string]string{"duckdb": "::VARCHAR"}[engine] // host.c reads only text
	for _, query := range queries {
		s.statements = append(s.statements, "SELECT ("+query+")"+cast+" AS v")
	}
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
