package main

import (
	"cmp"
	"database/sql"
	"fmt"
	"os/exec"
	"syscall"
	"time"
)

// scalingSuite races sqlstat against itself: on one thread, and on a tenth of the rows.
func scalingSuite() error {
	if err := onEach(mainShapes[1:3], raceItself); err != nil {
		return err
	}
	return peakMemory()
}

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

// peakMemory runs the command on rows that are made as they are read, so that only the states take room.
func peakMemory() error {
	fmt.Print("\n| Peak memory, MB | 2 million rows | 20 million rows |\n|---|--:|--:|\n")
	for _, s := range []shape{mainShapes[1], mainShapes[3], {name: "100 groups, 50×50", groups: 100, rows: 50, cols: 50}} {
		fmt.Printf("| %s |", s.name)
		for _, rows := range []int{duckRows / 10, duckRows} {
			cmd := exec.Command(*command, "-c", "CREATE VIEW t AS "+s.data(rows), "-c", s.mutualInformation("0.9"))
			if _, err := output(cmd); err != nil {
				return err
			}
			fmt.Printf(" %d |", cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss>>10) // Linux counts in kB
		}
		fmt.Println()
	}
	return nil
}
