package main

import (
	"database/sql"
	"fmt"
	"strings"
)

const windowRows = 200_000

// raceWindows times a moving frame over the 5×4 table t against counting its 20 cells
// with a window each, and a wide frame against a narrow one.
func raceWindows(db *sql.DB) error {
	moving := func(frame int, result string) side {
		return query(db, fmt.Sprintf("SELECT sum(v) FROM (SELECT %s AS v FROM t WINDOW f AS (ORDER BY rowid ROWS %d PRECEDING))", result, frame-1))
	}
	const ours = "reg_mi(x, y, 0.9) OVER f"
	var cells []string
	for cell := range 20 {
		cells = append(cells, fmt.Sprintf("count(*) FILTER (WHERE x = %d AND y = %d) OVER f", cell/4, cell%4))
	}
	err := pair{"moving window of 100 rows", "a window count per cell", 0, moving(100, ours), moving(100, strings.Join(cells, " + "))}.measure()
	if err != nil {
		return err
	}
	return pair{"moving window of 10,000 rows", "the window of 100", 0, moving(10_000, ours), moving(100, ours)}.measure()
}
