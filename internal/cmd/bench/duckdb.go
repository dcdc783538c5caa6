package main

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"strings"
)

const duckRows = 20_000_000

// A shape describes a synthetic table t(g, x, y, w), in which y follows x in a third of the rows.
type shape struct {
	name       string
	target     float64
	groups     int // 0 for a query without GROUP BY
	rows, cols int // levels of x and y
	// label turns the level's number, written ?, into its value.
	label    string
	nulls    bool
	weighted bool
	clusters int // adds the columns stratum and cluster, with ten clusters to a stratum
}

const (
	shortLabel = "'answer ' || ?"
	longLabel  = "['Strongly disagree', 'Somewhat disagree', 'Neither agree nor disagree', 'Somewhat agree', 'Strongly agree'][? + 1]"
	enumLabel  = "('answer ' || ?)::ENUM('answer 0', 'answer 1', 'answer 2', 'answer 3', 'answer 4')"
)

var mainShapes = []shape{
	{name: "100 groups, integers", target: 1, groups: 100},
	{name: "100 groups, text", target: 1, groups: 100, label: shortLabel},
	{name: "100,000 groups, integers", target: 0.6, groups: 100_000},
	{name: "100,000 groups, text", target: 0.6, groups: 100_000, label: shortLabel},
}

var otherShapes = []shape{
	{name: "no groups"},
	{name: "100 groups, 10% NULLs", groups: 100, nulls: true},
	{name: "100 groups, labels over 12 bytes", groups: 100, label: longLabel},
	{name: "100 groups, ENUMs", target: 1, groups: 100, label: enumLabel},
	{name: "100 groups, codes 10 to 50", target: 1, groups: 100, label: "? * 10 + 10"},
	{name: "100 groups, `survey_crosstab`", target: 1, groups: 100, weighted: true},
	{name: "100 groups, 50×50", groups: 100, rows: 50, cols: 50},
	{name: "no groups, 1,000×1,000", rows: 1000, cols: 1000},
	{name: "no groups, 1,000×1,000, text", target: 1.2, rows: 1000, cols: 1000, label: shortLabel},
}

// data returns the query that makes n rows of the shape.
func (s shape) data(n int) string {
	label := func(column string) string { return strings.ReplaceAll(cmp.Or(s.label, "?"), "?", column) }
	x := label("x")
	if s.nulls {
		x = "CASE WHEN hash(i * 8 + 5) % 10 > 0 THEN " + x + " END"
	}
	design := ""
	if s.clusters > 0 {
		design = fmt.Sprintf(", (hash(i * 8 + 6) %% %d)::INTEGER AS cluster, cluster // 10 AS stratum", s.clusters)
	}
	return fmt.Sprintf(`SELECT g, %s AS x, %s AS y, 0.5 + hash(i * 8 + 4) %% 1000 / 500 AS w%s FROM (
		SELECT i, (hash(i * 8) %% %d)::INTEGER AS g, (hash(i * 8 + 1) %% %d)::INTEGER AS x,
			(CASE WHEN hash(i * 8 + 2) %% 3 = 0 THEN x::UBIGINT ELSE hash(i * 8 + 3) END %% %d)::INTEGER AS y
		FROM range(%d) AS r(i))`, x, label("y"), design, max(s.groups, 1), cmp.Or(s.rows, 5), cmp.Or(s.cols, 4), n)
}

// open returns a database that holds n rows of the shape.
func (s shape) open(n int) (*sql.DB, error) {
	db, err := sql.Open("duckdb", "")
	if err != nil {
		return nil, err
	}
	if _, err := db.Exec("CREATE TABLE t AS " + s.data(n)); err != nil {
		db.Close()
		return nil, err
	}
	return db, nil
}

// total sums an aggregate over the groups.
func (s shape) total(aggregate string) string {
	if s.groups == 0 {
		return "SELECT " + aggregate + " FROM t"
	}
	return "SELECT sum(v) FROM (SELECT " + aggregate + " AS v FROM t GROUP BY g)"
}

func (s shape) mutualInformation(lambda string) string {
	if s.weighted {
		return s.total("reg_mi_of(survey_crosstab(x, y, w), " + lambda + ")")
	}
	return s.total("reg_mi(x, y, " + lambda + ")")
}

// byHand is mutual information in plain SQL: count the cells, then sum the margins with windows.
func (s shape) byHand() string {
	group, mass, filter := "g", "count(*)::DOUBLE", ""
	if s.groups == 0 {
		group = "0 AS g"
	}
	if s.weighted {
		mass = "sum(w)"
	}
	if s.nulls {
		filter = "WHERE x IS NOT NULL"
	}
	return fmt.Sprintf(`SELECT sum(mi) FROM (SELECT sum(n / total * ln(n * total / (nx * ny))) AS mi FROM (
		SELECT g, n, sum(n) OVER (PARTITION BY g) AS total,
			sum(n) OVER (PARTITION BY g, x) AS nx, sum(n) OVER (PARTITION BY g, y) AS ny
		FROM (SELECT %s, x, y, %s AS n FROM t %s GROUP BY ALL)) GROUP BY g)`, group, mass, filter)
}

func duckDBSuite() error {
	if err := onEach(append(mainShapes, otherShapes...), raceByHand); err != nil {
		return err
	}
	return duckDBWindow()
}

// onEach runs a race on a full-sized table of each shape.
func onEach(shapes []shape, race func(shape, *sql.DB) error) error {
	for _, s := range shapes {
		if !wanted(s.name) {
			continue
		}
		db, err := s.open(duckRows)
		if err != nil {
			return err
		}
		if err := errors.Join(race(s, db), db.Close()); err != nil {
			return err
		}
	}
	return nil
}

func raceByHand(s shape, db *sql.DB) error {
	// At lambda 1 both sides compute the same number. This run also warms them up.
	ours, ourErr := number(db, s.mutualInformation("1"))
	theirs, theirErr := number(db, s.byHand())
	if err := cmp.Or(ourErr, theirErr, agree(s.name, ours, theirs)); err != nil {
		return err
	}
	return pair{s.name, "hand-written SQL", s.target, query(db, s.mutualInformation("0.9")), query(db, s.byHand())}.measure()
}

func duckDBWindow() error {
	db, err := shape{}.open(windowRows)
	if err != nil {
		return err
	}
	defer db.Close()
	return raceWindows(db)
}
