package duckbridge

import (
	"testing"

	"github.com/sqlstat/sqlstat/internal/catalog"
)

func TestVersions(t *testing.T) {
	for version, want := range map[string]bool{"v1.4.0": true, "v1.5.6-dev12": true, "1.10.0": true, "v2.0.0": false, "v10.1.0": false} {
		if got, err := needsMacros(version); err != nil || got != want {
			t.Errorf("%s: got %v, %v, want %v", version, got, err, want)
		}
	}
	for _, version := range []string{"v1.3.2", "v0.10.3", "v1", "", "main"} {
		if _, err := needsMacros(version); err == nil {
			t.Errorf("%q was accepted", version)
		}
	}
}

// Package hosttest runs the macros in DuckDB 1.x.
func TestMacroForEachNumberOfArguments(t *testing.T) {
	got := createMacros([]*catalog.Function{catalog.Lookup("reg_entropy_of"), catalog.Lookup("freqtab")})
	want := `CREATE MACRO sqlstat.main.freqtab` +
		`("x") AS CASE WHEN true THEN sqlstat_never_call_directly_freqtab("x") WHEN count(*) = 0 THEN NULL END, ` +
		`("x", "count") AS CASE WHEN true THEN sqlstat_never_call_directly_freqtab("x", "count") WHEN count(*) = 0 THEN NULL END;` + "\n"
	if got != want {
		t.Errorf("got  %swant %s", got, want)
	}
}
