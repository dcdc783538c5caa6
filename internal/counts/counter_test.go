package counts

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/sqlstat/sqlstat/internal/category"
)

type row struct {
	x, y category.Level
	Amount
}

// randomRows has weights in quarters, whose sums are exact in any order.
func randomRows(rng *rand.Rand, n int) []row {
	levels := 1 + rng.IntN(30)
	level := func() category.Level {
		i := rng.IntN(levels)
		return []category.Level{category.Int(int64(i)), category.Int(int64(-i * 1000)), category.Float(float64(i) / 4), category.Text(fmt.Sprint("level ", i)), {}}[i%5]
	}
	rows := make([]row, n)
	for i := range rows {
		w := float64(1+rng.IntN(8)) / 4
		rows[i] = row{level(), level(), Amount{1, w, w * w}}
	}
	return rows
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func countRows(t *testing.T, rows []row) *Counter {
	c := NewCounter(Kind{Survey: true})
	for _, r := range rows {
		must(t, c.Add(r.x, r.y, r.Amount))
	}
	return c
}

func TestOnlyTheRowsMatter(t *testing.T) {
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 1))
		rows := randomRows(rng, 1+rng.IntN(100))
		want := countRows(t, rows).Table()
		check := func(what string, c *Counter) {
			if got := c.Table(); !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d, %s: got %v, want %v", seed, what, got, want)
			}
		}

		rng.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		check("shuffled", countRows(t, rows))

		cut, merged := rng.IntN(len(rows)), NewCounter(Kind{Survey: true})
		must(t, merged.Merge(countRows(t, rows[:cut]).Table()))
		must(t, merged.Merge(countRows(t, rows[cut:]).Table()))
		check("split and merged", merged)

		others := randomRows(rng, 300)
		must(t, merged.Merge(countRows(t, others).Table()))
		must(t, merged.Unmerge(countRows(t, others).Table()))
		check("merged and unmerged", merged)

		c := countRows(t, append(others, rows...))
		for _, r := range others {
			must(t, c.Remove(r.x, r.y, r.Amount))
		}
		check("added and removed", c)
	}
}

func TestMovingFrameForgetsLevels(t *testing.T) {
	c, one := NewCounter(Kind{}), Amount{Count: 1}
	for i := range int64(10_000) {
		must(t, c.Add(category.Int(i), category.Int(i), one))
		if i >= 3 {
			must(t, c.Remove(category.Int(i-3), category.Int(i-3), one))
		}
	}
	const want = `{"format":1,"x":[9997,9998,9999],"y":[9997,9998,9999],"counts":[[1,0,0],[0,1,0],[0,0,1]]}`
	if got, _ := c.Table().JSON(); got != want || len(c.x.Levels()) > 100 {
		t.Errorf("got %s with %d levels remembered, want %s with few", got, len(c.x.Levels()), want)
	}
}

func TestOptionsInPlaceOfACountAreSentOn(t *testing.T) {
	if _, err := CountOf(category.Text("levels=[1,2]")); err == nil || !strings.Contains(err.Error(), "pass them to the _of function") {
		t.Errorf("got %v, want an error that says where options go", err)
	}
}
