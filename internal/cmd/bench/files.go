package main

import (
	"bufio"
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

const fileRows, fileColumns = 200_000, 40

//go:embed pairs.py
var pandasLoop string

// filesSuite times whole commands, from a CSV file to their output.
func filesSuite() error {
	dir, err := os.MkdirTemp("", "sqlstat-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	file, large := filepath.Join(dir, "survey.csv"), filepath.Join(dir, "large.csv")
	if err := writeSurvey(file, fileRows); err != nil {
		return err
	}
	if err := writeSurvey(large, 10*fileRows); err != nil {
		return err
	}
	if wanted(reportShape) {
		if err := checkReport(file); err != nil {
			return err
		}
	}
	const count = "SELECT count(*) FROM t"
	load := func(engine, path string) side { return process(*command, "--engine", engine, "t="+path, "-c", count) }
	for _, p := range []pair{
		{"load into DuckDB", "`read_csv`", 1.5, load("duckdb", file), process(*command, "-c", "CREATE TABLE t AS FROM read_csv('"+file+"')", "-c", count)},
		{"load into SQLite", "the shell's `.import`", 1.5, load("sqlite", file), process("sqlite3", ":memory:", ".import --csv "+file+" t", count)},
		{"load ten times the rows, DuckDB", "the 200,000", 0, load("duckdb", large), load("duckdb", file)},
		{"load ten times the rows, SQLite", "the 200,000", 0, load("sqlite", large), load("sqlite", file)},
		{reportShape, "pandas and `bincount`", 0.6, process(*command, report(file)...), process(*python, "-c", pandasLoop, file)},
		{"report of ten times the rows", "the 200,000", 11, process(*command, report(large)...), process(*command, report(file)...)},
	} {
		if err := p.measure(); err != nil {
			return err
		}
	}
	return nil
}

const reportShape = "report of 780 pairs"

func report(file string) []string { return []string{"report", file, "--format", "csv"} }

// checkReport compares the sums of the two sides' p-values.
func checkReport(file string) error {
	ours, err := sumOfField(exec.Command(*command, report(file)...), 7)
	if err != nil {
		return err
	}
	theirs, err := sumOfField(exec.Command(*python, "-c", pandasLoop, file), 2)
	return cmp.Or(err, agree(reportShape, ours, theirs))
}

// sumOfField adds up a column of the CSV that a command prints.
func sumOfField(cmd *exec.Cmd, field int) (sum float64, err error) {
	text, err := output(cmd)
	for line := range strings.Lines(text) {
		if fields := strings.Split(strings.TrimSpace(line), ","); field < len(fields) {
			v, _ := strconv.ParseFloat(fields[field], 64) // a header adds 0
			sum += v
		}
	}
	return sum, err
}

// writeSurvey writes a clean CSV file of synthetic answers on a five-level scale.
func writeSurvey(path string, rows int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	defer file.Close()
	labels := []string{"strongly disagree", "disagree", "neutral", "agree", "strongly agree"}
	rng, w, cells := rand.New(rand.NewPCG(1, 2)), bufio.NewWriter(file), make([]string, fileColumns)
	for i := range cells {
		cells[i] = fmt.Sprint("q", i+1)
	}
	for range rows + 1 {
		fmt.Fprintln(w, strings.Join(cells, ","))
		for i := range cells {
			if cells[i] = labels[rng.IntN(len(labels))]; i > 0 && rng.IntN(4) == 0 {
				cells[i] = cells[i-1]
			}
		}
	}
	return w.Flush()
}

func process(name string, args ...string) side {
	return timed(func() error {
		_, err := output(exec.Command(name, args...))
		return err
	})
}

// output runs a command, and puts what it said into the error if it fails.
func output(cmd *exec.Cmd) (string, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", cmd.Path, err, &stderr)
	}
	return string(out), nil
}
