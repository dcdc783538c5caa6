package main

import (
	"compress/gzip"
	"io"
	"path/filepath"
	"strings"
	"testing"
)

// These tests hold the command to files that the released one wrote. Users have files like them,
// so the tests must never be changed to pass.

func released(name string) string { return filepath.Join(repository, "testdata/released", name) }

func TestReleasedDatabases(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		name := strings.TrimPrefix(engine, "--engine=")
		unzipped, err := gzip.NewReader(strings.NewReader(fileText(t, released(name+".db.gz"))))
		if err != nil {
			t.Fatal(err)
		}
		database, err := io.ReadAll(unzipped)
		if err != nil {
			t.Fatal(err)
		}
		putFile(t, "old.db", string(database))
		invoke(t, "", "--db=old.db", "--format=jsonl", "-f", released("read.sql")).prints(fileText(t, released(name+".jsonl")))

		// The codebook still labels its table, also after a new load has added to it.
		invoke(t, "", "--db=old.db", "new="+filepath.Join(repository, "loader/testdata/haven_115.dta"), "-c", "SELECT 1").succeeds()
		for _, question := range []string{"labelled agreement_with_the_statement sex", "new agree trust"} {
			wantAll(t, invoke(t, ".crosstab "+question, "--db=old.db").succeeds().stdout, "Do you agree?")
		}
	})
}

func TestTableValuesAreWrittenAsReleased(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine string) {
		invoke(t, "", engine, sampleSurvey, "--format=jsonl", "-f", released("tables.sql")).prints(fileText(t, released("tables.jsonl")))
	})
}
