package main

import (
	"cmp"
	"database/sql"
	"fmt"
	"time"
)

// scalingSuite races sqlstat against itself: on one thread, and on a tenth of the rows.
func scalingSuite() error { return onEach(mainShapes[1:3], raceItself) }

func raceItself(s shape, db *sql.DB) error {
	tenth, err := s.open(duckRows / 10)
	if err != nil {
		return err
	}
	defer tenth.Close()
	text := s.mutualInformation("0.9")
	threads := func(n int) side {
		return func() (time.Duration, error) {
			_, setErr := db.Exec(fmt.Sprint("SET threads = ", n))
			took, err := query(db, text)()
			return took, cmp.Or(setErr, err)
		}
	}
	if err := (pair{s.name, "a tenth of the rows", 0, query(db, text), query(tenth, text)}).measure(); err != nil {
		return err
	}
	return pair{s.name + ", two threads", "one thread", 0, threads(2), threads(1)}.measure()
}
