package main

import (
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/version"
)

func TestWrongUsage(t *testing.T) {
	t.Chdir(t.TempDir())
	putFile(t, "a.csv", "x\n1\n")
	for args, want := range map[string]string{
		"--fromat csv":                `did you mean "--format"?`,
		"--format xml":                "use table, csv",
		"--engine oracle":             "use duckdb or sqlite",
		"-c":                          "needs an argument",
		"--skip -1":                   "0 or more",
		"--skip many":                 "whole number",
		"--encoding runes":            "runes",
		"t=":                          "NAME=FILE",
		"t=-":                         "-c or -f",
		"t=- -f -":                    "only once",
		"-o out.html":                 "only 'sqlstat report'",
		"-o out.xls":                  "cannot write .xls",
		"a.csv -o ./a.csv":            "would overwrite",
		"--db new.db -o new.db":       "would overwrite",
		"a.csv --by x":                "goes with 'sqlstat report FILE'",
		"report":                      "one file",
		"report a.csv a.csv":          "one file",
		"report a.csv -c x":           "runs no SQL",
		"report a.csv --top 0":        "1 or more",
		"report a.csv --max-levels 1": "2 or more",
		"report a.csv --by=":          "name of a column",
	} {
		t.Run(args, func(t *testing.T) { invoke(t, "", strings.Fields(args)...).fails(2, want, "--help") })
	}
	wantFiles(t, "a.csv")
}

func TestHelpAndVersion(t *testing.T) {
	invoke(t, "", "--version").prints("sqlstat " + version.String() + "\n")
	wantAll(t, invoke(t, "", "report", "-h").succeeds().stdout, "-c, --command SQL", "--keep-missing  ", "--max-levels N")
}

type panickingWriter struct{}

func (panickingWriter) Write([]byte) (int, error) { panic("boom") }

func TestPanicBecomesAnError(t *testing.T) {
	for _, query := range []string{"SELECT 1", "FROM range(1e8::BIGINT)"} {
		var stderr strings.Builder
		status := run([]string{"--format=csv", "-c", query}, strings.NewReader(""), panickingWriter{}, &stderr)
		outcome{t: t, status: status, stderr: stderr.String()}.fails(1, "internal error: boom")
	}
}
