package stats

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// must unwraps a result whose arguments are known to be good.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// table returns the table with the given columns and counts, row by row.
func table(cols int, counts ...int64) *Table {
	cells := make([]Cell, len(counts))
	for k, count := range counts {
		cells[k] = Cell{Row: k / cols, Col: k % cols, Count: count}
	}
	return must(NewTable(len(counts)/cols, cols, cells))
}

// weighted is like table for a survey in which every observation weighs w.
func weighted(w float64, cols int, counts ...int64) *Table {
	cells := make([]Cell, len(counts))
	for k, count := range counts {
		cells[k] = Cell{k / cols, k % cols, count, w * float64(count), w * w * float64(count)}
	}
	return must(NewSurveyTable(len(counts)/cols, cols, cells))
}

func binary(successes, n int64) *Table { return table(1, n-successes, successes) }

func fixed(v float64) Lambda { return must(FixedLambda(v)) }

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// randomCounts returns n counts from lo to hi.
func randomCounts(rng *rand.Rand, n int, lo, hi int64) []int64 {
	counts := make([]int64, n)
	for k := range counts {
		counts[k] = lo + rng.Int64N(hi-lo+1)
	}
	return counts
}

// within reports whether got is want to the given errors, or both are NaN.
func within(got, want, relative, absolute float64) bool {
	return math.Abs(got-want) <= relative*math.Abs(want)+absolute || math.IsNaN(got) && math.IsNaN(want)
}

// checkNear holds a statistic to the accuracy that the package promises.
func checkNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !within(got, want, 1e-9, 1e-12) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// checkP is checkNear for a p-value.
func checkP(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !within(got, want, 1e-7, 1e-300) {
		t.Errorf("%s: p = %v, want %v", what, got, want)
	}
}

// diagonal returns the table of two columns of n matching identifiers.
func diagonal(n int) *Table {
	cells := make([]Cell, n)
	for i := range cells {
		cells[i] = Cell{Row: i, Col: i, Count: 1}
	}
	return must(NewTable(n, n, cells))
}

// checkShare allows the share of n random draws four standard errors.
func checkShare(t *testing.T, what string, got, want float64, n int) {
	t.Helper()
	if !within(got, want, 0, 4*math.Sqrt(want*(1-want)/float64(n))+1/float64(n)) {
		t.Errorf("%s = %v, want about %v", what, got, want)
	}
}

// checkError requires an error that holds the given text.
func checkError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want one with %q", err, want)
	}
}

// failure keeps only the error of a call.
func failure[T any](_ T, err error) error { return err }
