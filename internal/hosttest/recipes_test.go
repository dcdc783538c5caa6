//go:build hosts

package hosttest

import (
	"regexp"
	"strings"
	"testing"
)

const manual = "docs/embedding.md"

// blocks returns the code blocks of a page that are in a language and hold a part. There must be one.
func blocks(t *testing.T, page, language, part string) (found []string) {
	t.Helper()
	for _, m := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(string(read(t, inRepo(t, page))), -1) {
		if strings.Contains(m[1], part) {
			found = append(found, m[1])
		}
	}
	if found == nil {
		t.Fatalf("%s has no %s block with %q", page, language, part)
	}
	return found
}

// runSession types the lines of a console block into the shell that its first line starts.
func runSession(t *testing.T, block, shell string) []string {
	command, lines, _ := strings.Cut(block, "\n")
	typed := regexp.MustCompile(`(?m)^(D|sqlite>) `).ReplaceAllString(lines, "")
	return program{dir: inRepo(t, ""), stdin: typed}.run(t, shell, strings.Fields(command)[2:]...)
}

func TestRecipes(t *testing.T) {
	// Most recipes print V for each region. The hosts round it in their own ways, so five digits are compared.
	const query = "SELECT cramers_v_star(answer, segment, 'auto') FROM survey WHERE region = 'Coast'"
	coast := regexp.MustCompile(`Coast.*` + regexp.QuoteMeta(newSample(t, "duckdb", []string{query}).answers[0][:7]))
	check := func(t *testing.T, lines []string) {
		t.Helper()
		if out := strings.Join(lines, "\n"); !coast.MatchString(out) {
			t.Errorf("got\n%s\nwant a line that matches %s", out, coast)
		}
	}
	interpret := func(t *testing.T, interpreter, block string) []string {
		return program{dir: inRepo(t, ""), stdin: block, env: []string{"NODE_PATH=" + inRepo(t, "bin/duckdb-node/node_modules")}}.run(t, interpreter, "-")
	}
	onDuckDB1(t, func(t *testing.T, d duckDB1) {
		for _, page := range []string{"README.md", manual} {
			check(t, interpret(t, d.python, blocks(t, page, "python", "import duckdb")[0]))
		}
		check(t, runSession(t, blocks(t, manual, "console", "$ duckdb")[0], d.shell))
	})
	t.Run("Node", func(t *testing.T) { check(t, interpret(t, "node", blocks(t, manual, "js", "duckdb")[0])) })
	t.Run("SQLite", func(t *testing.T) {
		check(t, runSession(t, blocks(t, manual, "console", "$ sqlite3")[0], "sqlite3"))
		wantPart(t, interpret(t, systemPython(), blocks(t, manual, "python", "import sqlite3")[0])[0], "(0.25,)")
	})
}

// Each way round a refused clause must give on 1.x what the clause gives on 2.0.
func TestWaysRound(t *testing.T) {
	const comment = "-- On 2.0: "
	allRows := func(query string) string {
		return "SELECT list(v ORDER BY v) FROM (" + strings.TrimRight(query, ";\n") + ")"
	}
	var clauses, ways []string
	for _, block := range blocks(t, manual, "sql duckdb-1", comment) {
		clause, way, _ := strings.Cut(strings.TrimPrefix(block, comment), "\n")
		clauses, ways = append(clauses, allRows(clause)), append(ways, "SELECT ("+allRows(way)+")::VARCHAR")
	}
	answers := newSample(t, "duckdb", clauses)
	onDuckDB1(t, func(t *testing.T, d duckDB1) {
		s := d.copyOf(t, answers)
		s.check(t, d.run(t, s.database, ways...))
	})
}
