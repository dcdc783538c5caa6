package database

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/script"
)

// An Engine is a database engine, by the name that --engine takes.
type Engine string

// The engines.
const (
	DuckDB Engine = "duckdb"
	SQLite Engine = "sqlite"
)

// ParseEngine returns the engine with this name.
func ParseEngine(name string) (Engine, error) {
	if e := Engine(strings.ToLower(name)); e == DuckDB || e == SQLite {
		return e, nil
	}
	return "", fmt.Errorf("unknown engine %q; use duckdb or sqlite", name)
}

// Dialect returns the engine's rules for splitting a script.
func (e Engine) Dialect() script.Dialect {
	if e == SQLite {
		return script.SQLite
	}
	return script.DuckDB
}

// EngineOf returns the engine that wrote the file at path, or "" if it is not a
// database file.
func EngineOf(path string) (Engine, error) {
	// Reading from a pipe would take bytes that the loader needs.
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return "", err
	}
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	head, err := io.ReadAll(io.LimitReader(f, 16))
	switch {
	case string(head) == "SQLite format 3\x00":
		return SQLite, nil
	case len(head) == 16 && string(head[8:12]) == "DUCK" && head[15] == 0:
		return DuckDB, nil
	}
	return "", err
}

func chooseEngine(wanted Engine, path string) (Engine, error) {
	if info, err := os.Stat(path); err != nil || info.Size() == 0 {
		return cmp.Or(wanted, DuckDB), nil
	}
	found, err := EngineOf(path)
	switch {
	case err != nil:
		return "", err
	case found == "":
		return "", fmt.Errorf("%s is not a DuckDB or SQLite database; to load a data file, name it without --db", path)
	case wanted != "" && wanted != found:
		return "", fmt.Errorf("%s is a %s database; leave out --engine %s", path, found, wanted)
	}
	return found, nil
}
