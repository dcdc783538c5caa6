package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// baselineSuite races the command against another build of it, such as the last release. Each run
// opens a database file and repeats one query, so that the start hardly counts.
func baselineSuite() error {
	if *baseline == "" {
		return errors.New("name the other command with -baseline")
	}
	dir, err := os.MkdirTemp("", "sqlstat-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	weighted := shape{name: "100 groups, `survey_crosstab`", groups: 100, weighted: true}
	for i, s := range []shape{mainShapes[0], mainShapes[1], mainShapes[2], weighted} {
		db := filepath.Join(dir, fmt.Sprint(i, ".duckdb"))
		if err := raceBaseline("DuckDB, "+s.name, "duckdb", db, "CREATE TABLE t AS "+s.data(duckRows/2), s.mutualInformation("0.9")); err != nil {
			return err
		}
	}
	for i, s := range []shape{{name: "no groups"}, mainShapes[0]} {
		db := filepath.Join(dir, fmt.Sprint(i, ".sqlite"))
		if err := raceBaseline("SQLite, "+s.name, "sqlite", db, sqliteTable(sqliteRows/2), s.mutualInformation("0.9")); err != nil {
			return err
		}
	}
	return nil
}

func raceBaseline(name, engine, db, create, text string) error {
	if !wanted(name) {
		return nil
	}
	if _, err := process(*baseline, "--engine", engine, "--db", db, "-c", create)(); err != nil {
		return err
	}
	args := []string{"--db", db, "-c", strings.Repeat(text+";\n", 5)}
	return pair{name, "the baseline", 0, process(*command, args...), process(*baseline, args...)}.measure()
}
