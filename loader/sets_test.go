package loader_test

import (
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

// The expected values are those of testdata/sets.sps.
func TestSPSSSets(t *testing.T) {
	const query = "SELECT column_name, set_name, set_label, counted FROM sqlstat_sets WHERE table_name = 't' ORDER BY rowid"
	const header = "column_name|set_name|set_label|counted"
	onBothEngines(t, func(t *testing.T, db *database) {
		load := func(name, content string) {
			t.Helper()
			if err := db.load(t, loader.Options{}, name, content); err != nil {
				t.Fatal(err)
			}
		}
		load("plain.csv", "a\n1\n")
		db.expect(t, "SELECT count(*) AS n FROM sqlite_master WHERE name = 'sqlstat_sets'", "n\n0")

		load("sets.sav", fixture(t, "sets.sav"))
		db.expect(t, query, header+`
			"owns_a_cat_at_home"|"pets"|"Qué pets = 2?"|"1"
			"owns_a_dog_at_home"|"pets"|"Qué pets = 2?"|"1"
			"first"|"reasons"|NULL|NULL
			"second"|"reasons"|NULL|NULL
			"van"|"cars"|NULL|"yes"
			"bus"|"cars"|NULL|"yes"`)

		load("damaged.sav", strings.NewReplacer("=D1 1 14", "=D1 1 99", "=E", "=?").Replace(fixture(t, "sets.sav")))
		db.expect(t, query, header)
		if len(db.notes) != 1 || !strings.Contains(db.notes[0], "could not read all the multiple-response sets") {
			t.Errorf("got the notes %q", db.notes)
		}
	})
}
