package main

import (
	"database/sql"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

// A side does its work once and says how long that took.
type side func() (time.Duration, error)

// A pair is one row of the results.
type pair struct {
	shape, rival string
	target       float64 // the highest ratio aimed for, or 0
	ours, theirs side
}

func wanted(shape string) bool { return strings.Contains(shape, *only) }

// measure alternates the two sides, so that both meet the same noise, and prints their medians.
func (p pair) measure() error {
	if !wanted(p.shape) {
		return nil
	}
	var times [2][]float64
	for range *runs {
		for i, run := range []side{p.ours, p.theirs} {
			took, err := run()
			if err != nil {
				return fmt.Errorf("%s: %w", p.shape, err)
			}
			times[i] = append(times[i], took.Seconds()*1000)
		}
	}
	p.print(median(times[0]), median(times[1]))
	return nil
}

func (p pair) print(ours, theirs float64) {
	verdict := ""
	if p.target > 0 {
		verdict = "≤ " + strings.TrimSuffix(fmt.Sprintf("%.2f", p.target), "0")
		if ours/theirs > p.target {
			verdict += ", missed"
		}
	}
	decimals := 2
	if ours/theirs < 0.02 {
		decimals = 3
	}
	fmt.Printf("| %s | %s | %.0f | %.0f | %.*f | %s |\n", p.shape, p.rival, ours, theirs, decimals, ours/theirs, verdict)
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

func timed(work func() error) side {
	return func() (time.Duration, error) {
		start := time.Now()
		err := work()
		return time.Since(start), err
	}
}

// query times a statement that gives one number.
func query(db *sql.DB, text string) side {
	return timed(func() error {
		_, err := number(db, text)
		return err
	})
}

func number(db *sql.DB, text string) (f float64, err error) {
	if err := db.QueryRow(text).Scan(&f); err != nil {
		return 0, fmt.Errorf("%w in %s", err, text)
	}
	return f, nil
}

// agree keeps a race honest: both sides must have computed the same thing.
func agree(what string, ours, theirs float64) error {
	if math.Abs(ours-theirs) <= 1e-6*math.Abs(theirs) {
		return nil
	}
	return fmt.Errorf("%s: sqlstat gives %v, the rival %v", what, ours, theirs)
}
