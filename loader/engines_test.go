package loader_test

import (
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/loader"
	"github.com/sqlstat/sqlstat/loader/duckdb"
	"github.com/sqlstat/sqlstat/loader/sqlite"
)

// A database is a connection under test, and the notes of its last load.
type database struct {
	driver, path string
	engine       loader.Engine
	conn         *sql.Conn
	notes        []string
}

// onBothEngines runs a test on an empty database in memory of each engine.
func onBothEngines(t *testing.T, test func(*testing.T, *database)) {
	t.Helper()
	for _, driver := range []string{"sqlite3", "duckdb"} {
		t.Run(driver, func(t *testing.T) { test(t, open(t, driver, ":memory:")) })
	}
}

func open(t testing.TB, driver, path string) *database {
	t.Helper()
	pool, err := sql.Open(driver, path)
	if err != nil {
		t.Fatal(err)
	}
	conn, err := pool.Conn(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		conn.Close()
		pool.Close()
	})
	engines := map[string]loader.Engine{"sqlite3": sqlite.Engine(), "duckdb": duckdb.Engine()}
	return &database{driver: driver, path: path, engine: engines[driver], conn: conn}
}

// load replaces table t with a file of this name and content.
func (db *database) load(t testing.TB, opts loader.Options, name, content string) error {
	db.notes = nil
	opts.Replace = true
	opts.Note = func(message string) { db.notes = append(db.notes, message) }
	return loader.Load(t.Context(), db.conn, db.engine, opts, text("t", name, content))
}

func text(table, name, content string) loader.Source {
	return loader.Source{Table: table, Path: name, Reader: strings.NewReader(content)}
}

func (db *database) exec(t testing.TB, query string) {
	t.Helper()
	if _, err := db.conn.ExecContext(t.Context(), query); err != nil {
		t.Fatal(err)
	}
}

// query returns a result as lines, the header first. The spelling of a value
// shows its type: 1, 1.0, "1" or NULL.
func (db *database) query(t testing.TB, query string) string {
	t.Helper()
	rows, err := db.conn.QueryContext(t.Context(), query)
	if err != nil {
		t.Fatal(err)
	}
	defer rows.Close()
	cells, err := rows.Columns()
	if err != nil {
		t.Fatal(err)
	}
	lines := []string{strings.Join(cells, "|")}
	targets := make([]any, len(cells))
	for i := range cells {
		targets[i] = (*spelling)(&cells[i])
	}
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			t.Fatal(err)
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	if err := rows.Err(); err != nil {
		t.Fatal(err)
	}
	return strings.Join(lines, "\n")
}

type spelling string

func (s *spelling) Scan(value any) error {
	text := fmt.Sprint(value)
	switch v := value.(type) {
	case nil:
		text = "NULL"
	case string:
		text = strconv.Quote(v)
	case float64:
		if !strings.ContainsAny(text, ".eI") {
			text += ".0"
		}
	}
	*s = spelling(text)
	return nil
}

// expect compares a result with lines that may be indented.
func (db *database) expect(t testing.TB, query, want string) {
	t.Helper()
	want = strings.TrimSpace(strings.ReplaceAll(want, "\t", ""))
	if got := db.query(t, query); got != want {
		t.Errorf("%s gives\n%.2000s\nwant\n%.2000s", query, got, want)
	}
}

// A fileCase is a file and either what it loads as or why it does not.
type fileCase struct {
	name     string // its extension is the file's
	content  string
	opts     loader.Options
	want     string
	codebook string   // checked if not empty
	notes    []string // a phrase of each note, in order
	err      string   // a phrase of the error
}

func runCases(t *testing.T, cases []fileCase) {
	t.Helper()
	onBothEngines(t, func(t *testing.T, db *database) {
		for _, c := range cases {
			t.Run(c.name, func(t *testing.T) { c.check(t, db) })
		}
	})
}

func (c fileCase) check(t *testing.T, db *database) {
	err := db.load(t, c.opts, c.name, c.content)
	if c.err != "" {
		expectError(t, err, c.name+": ", c.err)
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	db.expect(t, "SELECT * FROM t", c.want)
	if c.codebook != "" {
		db.expect(t, "SELECT column_name, column_label, code, label, missing FROM sqlstat_codebook ORDER BY rowid",
			"column_name|column_label|code|label|missing\n"+strings.TrimSpace(c.codebook))
	}
	ok := len(db.notes) == len(c.notes)
	for i := 0; ok && i < len(c.notes); i++ {
		ok = strings.Contains(db.notes[i], c.notes[i])
	}
	if !ok {
		t.Errorf("notes are %q, want %q", db.notes, c.notes)
	}
}

func expectError(t testing.TB, err error, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("error is %v, want one with %q", err, phrase)
		}
	}
}

func fixture(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}
