package loader_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/loader"
)

func TestTableName(t *testing.T) {
	for path, want := range map[string]string{
		"data/Wave 2.csv.gz": "Wave_2", "2024.sav": "t_2024", "order.csv": "order_", "-": "data",
		"a.b-c.xlsx": "a_b_c", "Zu\u0308rich.csv": "Zürich", "sqlite_x.csv": "t_sqlite_x",
		"export.CSV.zip": "export", "export_10.23.zip": "export_10_23",
	} {
		if got := loader.TableName(path); got != want {
			t.Errorf("TableName(%q) = %q, want %q", path, got, want)
		}
	}
}

func TestKeywordsBecomeUsableNames(t *testing.T) {
	keywords := strings.Split(strings.ReplaceAll(open(t, "duckdb", ":memory:").query(t, "SELECT keyword_name FROM duckdb_keywords()"), `"`, ""), "\n")
	onBothEngines(t, func(t *testing.T, db *database) {
		for _, keyword := range keywords {
			name := loader.TableName(keyword + ".csv")
			db.expect(t, fmt.Sprintf(`WITH "%s" AS (SELECT 1 AS x) SELECT x FROM %[1]s`, name), "x\n1")
		}
	})
}

func TestNamesAndLevelsStayText(t *testing.T) {
	const file = `{"a":"it's \"so\"); --","b":"x\u0000y"}` + "\n" + `{"a":"?","b":"x\u0000z"}`
	onBothEngines(t, func(t *testing.T, db *database) {
		if err := loader.Load(t.Context(), db.conn, db.engine, loader.Options{}, text(`main.t"; --?`, "a.jsonl", file)); err != nil {
			t.Fatal(err)
		}
		db.expect(t, `SELECT * FROM "main.t""; --?"`, `a|b
			"it's \"so\"); --"|"x\x00y"
			"?"|"x\x00z"`)
	})
}
