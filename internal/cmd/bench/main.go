// Bench times sqlstat against its rivals on synthetic data and prints the ratios as Markdown.
// Figures are in milliseconds, and those of the suite memory in megabytes.
//
// Usage:
//
//	bench [flags] SUITE...
//
// The Makefile's targets bench and bench-clickhouse run it. docs/performance.md has the method.
package main

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/udf/duckdb"
	"github.com/sqlstat/sqlstat/udf/sqlite"
)

var (
	command  = flag.String("command", "bin/sqlstat", "the sqlstat command")
	baseline = flag.String("baseline", "", "another build of the command, for the suite baseline")
	python   = flag.String("python", "python3", "a Python with pandas 3 and SciPy")
	modules  = flag.String("node-modules", "bin/chdb/node_modules", "where the npm package chdb is")
	runs     = flag.Int("runs", 11, "timed runs of each side of a pair")
	only     = flag.String("only", "", "time only the pairs whose name contains this")
)

var suites = map[string]func() error{
	"duckdb":     duckDBSuite,
	"sqlite":     sqliteSuite,
	"designs":    designsSuite,
	"pooling":    poolingSuite,
	"baseline":   baselineSuite,
	"scaling":    scalingSuite,
	"memory":     memorySuite,
	"files":      filesSuite,
	"clickhouse": clickHouseSuite,
	"warehouse":  warehouseSuite,
}

func main() {
	flag.Parse()
	if err := run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(names []string) error {
	if len(names) == 0 || slices.ContainsFunc(names, func(name string) bool { return suites[name] == nil }) {
		return fmt.Errorf("name some of the suites %s", strings.Join(slices.Sorted(maps.Keys(suites)), ", "))
	}
	if err := errors.Join(duckdb.Register(), sqlite.Register()); err != nil {
		return err
	}
	for _, name := range names {
		fmt.Printf("\n## %s\n\n| Shape | Rival | Ours | Theirs | Ratio | Target |\n|---|---|--:|--:|--:|---|\n", name)
		if err := suites[name](); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}
