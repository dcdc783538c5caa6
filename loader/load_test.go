package loader_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sqlstat/sqlstat/loader"
)

// onBothFiles runs a test on a database file that holds the labelled table t,
// and then checks that the file is as it was.
func onBothFiles(t *testing.T, test func(*testing.T, *database)) {
	t.Helper()
	for _, driver := range []string{"sqlite3", "duckdb"} {
		t.Run(driver, func(t *testing.T) {
			db := open(t, driver, filepath.Join(t.TempDir(), "surveys.db"))
			if err := db.load(t, loader.Options{}, "a.dta", fixture(t, "haven_115.dta")); err != nil {
				t.Fatal(err)
			}
			state := func() string {
				return db.query(t, "SELECT name FROM sqlite_master ORDER BY name") + db.query(t, "SELECT * FROM t") + db.query(t, "SELECT * FROM sqlstat_codebook")
			}
			before := state()
			test(t, db)
			if after := state(); after != before {
				t.Errorf("the database changed from\n%s\nto\n%.2000s", before, after)
			}
		})
	}
}

var replace = loader.Options{Replace: true}

// numbered returns a file whose rows are all different, padded to a width.
func numbered(rows, width int) string {
	var b strings.Builder
	b.WriteString("n,text\n")
	for i := range rows {
		fmt.Fprintf(&b, "%d,x%0*d\n", i, width, i)
	}
	return b.String()
}

func TestBadFileUndoesAllSources(t *testing.T) {
	onBothFiles(t, func(t *testing.T, db *database) {
		err := loader.Load(t.Context(), db.conn, db.engine, replace,
			text("t", "a.csv", "x\n1\n"), text("u", "b.sav", fixture(t, "haven.sav")), text("v", "c.csv", numbered(5000, 1)+"1,2,3\n"))
		expectError(t, err, "c.csv: line 5002")
	})
}

func TestRefusedLoads(t *testing.T) {
	onBothFiles(t, func(t *testing.T, db *database) {
		for want, c := range map[string]struct {
			opts    loader.Options
			sources []loader.Source
		}{
			"--replace":          {sources: []loader.Source{text("T", "a.csv", "x\n1\n")}},
			"both be table":      {sources: []loader.Source{{Path: "one/a.csv"}, {Path: "two/A.sav"}}},
			"cannot be called":   {replace, []loader.Source{text("sqlstat_codebook", "a.csv", "x\n1\n")}},
			"absent.csv: ":       {sources: []loader.Source{{Path: "absent.csv"}}},
			"is a directory":     {sources: []loader.Source{{Path: "testdata"}}},
			"unknown encoding":   {loader.Options{Encoding: "klingon"}, []loader.Source{{Path: "a.csv"}}},
			"cannot split cells": {loader.Options{Delimiter: "::"}, []loader.Source{{Path: "a.csv"}}},
			"must be 0 or more":  {loader.Options{Skip: -1}, []loader.Source{{Path: "a.csv"}}},
		} {
			expectError(t, loader.Load(t.Context(), db.conn, db.engine, c.opts, c.sources...), want)
		}
	})
}

func TestCancellation(t *testing.T) {
	file := numbered(10_000, 1) + "NA,x\n"
	onBothFiles(t, func(t *testing.T, db *database) {
		silent, writer := io.Pipe()
		defer writer.Close()
		for _, when := range []string{"reading", "writing", "waiting"} {
			ctx, cancel := context.WithCancel(t.Context())
			opts, source := replace, text("t", "a.csv", file)
			switch when {
			case "reading":
				opts.Progress = func(string, int64) { cancel() }
			case "writing":
				opts.Note = func(string) { cancel() } // about NA, once the types are known
			case "waiting":
				source.Reader = silent
				time.AfterFunc(10*time.Millisecond, cancel)
			}
			if err := loader.Load(ctx, db.conn, db.engine, opts, source); !errors.Is(err, context.Canceled) {
				t.Errorf("cancelled while %s, the load gives %v", when, err)
			}
			cancel()
		}
	})
}

func TestDatabaseRunsOutOfRoom(t *testing.T) {
	file := numbered(20_000, 400)
	onBothFiles(t, func(t *testing.T, db *database) {
		want := "disk is full"
		if db.driver == "sqlite3" {
			db.exec(t, "PRAGMA max_page_count = 100")
		} else {
			want = "could not allocate"
			db.exec(t, "SET temp_directory = ''; SET memory_limit = '4MB'")
			defer db.exec(t, "SET memory_limit = '1GB'")
		}
		expectError(t, db.load(t, replace, "a.csv", file), want)
	})
}

func TestNoRoomForTemporaryFiles(t *testing.T) {
	onBothFiles(t, func(t *testing.T, db *database) {
		absent := filepath.Join(t.TempDir(), "absent")
		t.Setenv("TMPDIR", absent)
		t.Setenv("TMP", absent)
		expectError(t, db.load(t, replace, "a.csv", "x\n1\n"), "TMPDIR")
	})
}

// Databases that users keep hold the codebook, so its schema must not change.
func TestCodebookSchema(t *testing.T) {
	onBothEngines(t, func(t *testing.T, db *database) {
		if err := db.load(t, loader.Options{}, "a.csv", "x\n1\n"); err != nil {
			t.Fatal(err)
		}
		db.expect(t, "SELECT name, replace(type, 'VARCHAR', 'TEXT') AS type FROM pragma_table_info('sqlstat_codebook') ORDER BY cid", `name|type
			"table_name"|"TEXT"
			"column_name"|"TEXT"
			"column_label"|"TEXT"
			"code"|"TEXT"
			"label"|"TEXT"
			"missing"|"BOOLEAN"`)
	})
}

func TestReplaceRewritesOnlyItsOwnCodebook(t *testing.T) {
	onBothEngines(t, func(t *testing.T, db *database) {
		const path = "testdata/haven_115.dta"
		if err := loader.Load(t.Context(), db.conn, db.engine, loader.Options{}, loader.Source{Path: path}, loader.Source{Table: "T", Path: path}); err != nil {
			t.Fatal(err)
		}
		if err := db.load(t, replace, "a.csv", "x\n1\n"); err != nil {
			t.Fatal(err)
		}
		db.expect(t, "SELECT table_name, count(*) AS n FROM sqlstat_codebook GROUP BY 1", "table_name|n\n\"haven_115\"|6")
	})
}

// Neither engine folds the case of É, so these are two tables.
func TestNamesFoldOnlyASCII(t *testing.T) {
	onBothEngines(t, func(t *testing.T, db *database) {
		for _, name := range []string{"É", "é"} {
			if err := loader.Load(t.Context(), db.conn, db.engine, replace, loader.Source{Table: name, Path: "testdata/haven_115.dta"}); err != nil {
				t.Fatal(err)
			}
		}
		db.expect(t, `SELECT count(*) AS n FROM "É" a, "é" b`, "n\n16")
		db.expect(t, "SELECT count(DISTINCT table_name) AS n FROM sqlstat_codebook", "n\n2")
	})
}

// The file is larger than the spool keeps in memory.
func TestLargeFileKeepsItsOrder(t *testing.T) {
	path := filepath.Join(t.TempDir(), "t.csv")
	if err := os.WriteFile(path, []byte(numbered(40_000, 1000)), 0o600); err != nil {
		t.Fatal(err)
	}
	onBothEngines(t, func(t *testing.T, db *database) {
		if err := loader.Load(t.Context(), db.conn, db.engine, loader.Options{}, loader.Source{Path: path}); err != nil {
			t.Fatal(err)
		}
		db.expect(t, "SELECT count(*) AS n FROM t WHERE n = rowid - (SELECT min(rowid) FROM t) AND CAST(substr(text, 990) AS INT) = n", "n\n40000")
	})
}

func TestFiveThousandColumns(t *testing.T) {
	var header strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&header, ",q%d", i+1)
	}
	file := header.String()[1:] + "\n" + strings.Repeat("yes,", 4999) + "7\n"
	onBothEngines(t, func(t *testing.T, db *database) {
		err := db.load(t, loader.Options{}, "wide.csv", file)
		if db.driver == "sqlite3" {
			expectError(t, err, "SQLite's column limit", "--engine duckdb")
			return
		}
		if err != nil {
			t.Fatal(err)
		}
		db.expect(t, "SELECT q1, q5000 FROM t", "q1|q5000\n\"yes\"|7")
	})
}
