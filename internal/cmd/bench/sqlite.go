package main

import (
	"database/sql"
	"fmt"
)

const sqliteRows = 2_000_000

// sqliteTable returns the statement that makes a table t like that of a [shape].
func sqliteTable(rows int) string {
	return fmt.Sprintf(`CREATE TABLE t AS
		WITH RECURSIVE r(i, u) AS (SELECT 1, 1 UNION ALL SELECT i + 1, u * 48271 %% 2147483647 FROM r WHERE i < %d)
		SELECT u %% 100 AS g, u / 100 %% 5 AS x, iif(u / 500 %% 3 = 0, u / 100 %% 5, u / 1500) %% 4 AS y FROM r`, rows)
}

// openSQLite returns that table, and a copy with text labels and weights.
func openSQLite(rows int) (*sql.DB, error) {
	db, err := sql.Open("sqlite3", ":memory:")
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(1) // each connection would have its own database
	_, err = db.Exec(sqliteTable(rows) + `;
		CREATE TABLE labelled AS SELECT g, 'answer ' || x AS x, 'answer ' || y AS y, 0.5 + rowid % 1000 / 500.0 AS w FROM t`)
	if err != nil {
		db.Close()
		return nil, err
	}
	return db, nil
}

func sqliteSuite() error {
	db, err := openSQLite(sqliteRows)
	if err != nil {
		return err
	}
	defer db.Close()
	const byHand = "counting cells by hand"
	sum := func(text string) side { return query(db, "SELECT sum(v) FROM (SELECT "+text+")") }
	for _, p := range []pair{
		{"no groups", "`sum(x*y)`", 1.6, sum("reg_mi(x, y, 0.9) AS v FROM t"), sum("sum(x * y) AS v FROM t")},
		{"100 groups", byHand, 0.8, sum("reg_mi(x, y, 0.9) AS v FROM t GROUP BY g"), sum("count(*) AS v FROM t GROUP BY g, x, y")},
		{"no groups, text", byHand, 0, sum("reg_mi(x, y, 'auto') AS v FROM labelled"), sum("count(*) AS v FROM labelled GROUP BY x, y")},
		{"100,000 groups", byHand, 0, sum("reg_mi(x, y, 0.9) AS v FROM t GROUP BY rowid % 100000"), sum("count(*) AS v FROM t GROUP BY rowid % 100000, x, y")},
		{"100 groups, text, `survey_crosstab`", byHand, 0,
			sum("reg_mi_of(survey_crosstab(x, y, w), 0.9) AS v FROM labelled GROUP BY g"), sum("sum(w) AS v FROM labelled GROUP BY g, x, y")},
	} {
		if err := p.measure(); err != nil {
			return err
		}
	}
	small, err := openSQLite(windowRows)
	if err != nil {
		return err
	}
	defer small.Close()
	return raceWindows(small)
}
