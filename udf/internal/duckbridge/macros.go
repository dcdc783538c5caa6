package duckbridge

import (
	"fmt"
	"strings"

	"github.com/sqlstat/sqlstat/internal/catalog"
)

// This file makes the aggregates safe on DuckDB 1.x.
//
// For OVER () and for ORDER BY in a call, DuckDB 1.x gives an aggregate of the C API one state where
// it promises one for each row, and the process crashes. A callback cannot tell. So there each aggregate
// is registered under a hidden name, and users call a macro in front of it: DuckDB refuses OVER,
// ORDER BY, FILTER and DISTINCT on a macro before any callback runs.
//
// An extension cannot put a macro among the built-in functions, and must not write to the user's
// database. The macros therefore go into an in-memory database of their own, named sqlstat.

// hiddenPrefix is a warning too, since DuckDB lists the hidden names and may suggest them.
const hiddenPrefix = "sqlstat_never_call_directly_"

const (
	// Without READ_WRITE it would be read-only beside a read-only database.
	attachMacros = "ATTACH ':memory:' AS sqlstat (READ_WRITE)"
	detachMacros = "DETACH sqlstat"
)

// needsMacros reports whether a version, such as "v1.5.1", is a DuckDB 1.x. It refuses those before 1.4.
func needsMacros(version string) (bool, error) {
	var major, minor int
	if _, err := fmt.Sscanf(strings.TrimPrefix(version, "v"), "%d.%d", &major, &minor); err != nil || major < 1 || major == 1 && minor < 4 {
		return false, fmt.Errorf("needs DuckDB 1.4 or later, this is %s; upgrade DuckDB", version)
	}
	return major == 1, nil
}

// attachError explains why attachMacros failed.
func attachError(err error) error {
	if strings.Contains(err.Error(), "already exists") {
		return fmt.Errorf("on DuckDB 1.x the aggregates need the database name sqlstat, which one of yours has; "+
			"rename its file, or open it with ATTACH 'FILE' AS another_name, and LOAD again (%w)", err)
	}
	return fmt.Errorf("cannot attach the in-memory database that holds the aggregates on DuckDB 1.x: %w", err)
}

// createMacros returns the statements that define a macro for each aggregate.
func createMacros(functions []*catalog.Function) string {
	var sql strings.Builder
	for _, f := range functions {
		if !f.IsAggregate() {
			continue
		}
		var overloads []string
		for n := f.FewestArgs(); n <= len(f.Args); n++ {
			overloads = append(overloads, overload(f, f.Args[:n]))
		}
		fmt.Fprintf(&sql, "CREATE MACRO sqlstat.main.%s%s;\n", f.Name, strings.Join(overloads, ", "))
	}
	return sql.String()
}

// overload returns the parameters and the body of a macro. DuckDB would pass OVER on to the aggregate
// if it were the only one in the body, so there is a second, which the optimizer then drops.
func overload(f *catalog.Function, args []string) string {
	list := `("` + strings.Join(args, `", "`) + `")`
	return fmt.Sprintf("%s AS CASE WHEN true THEN %s%s%s WHEN count(*) = 0 THEN NULL END", list, hiddenPrefix, f.Name, list)
}
