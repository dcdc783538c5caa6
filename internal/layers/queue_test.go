package layers

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"sync"
	"testing"

	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
)

func addKnown(c *Counter, r Row) bool {
	return c.AddKnown(cells.Key{X: r.Stratum, Y: r.Layer}, cells.Key{X: r.X, Y: r.Y}, r.Weight)
}

func TestTheQuickWayCountsTheSame(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, kind := range []counts.Kind{{}, withWeights} {
		for _, n := range []int{3000, 60_000} { // a sparse table, and a dense one
			rows, c, quick := someRows(rng, n), NewCounter(kind, 20), 0
			for i := range rows {
				if rows[i].Replicates = nil; addKnown(c, rows[i]) {
					quick++
				} else {
					counted(t, c, rows[i:i+1])
				}
			}
			if quick == 0 {
				t.Error("no row took the quick way")
			}
			// Threads may read a counter at once, while it still has a queue.
			want := counted(t, NewCounter(kind, 20), rows).Stack(descending)
			var readers sync.WaitGroup
			for range 3 {
				readers.Go(func() {
					copied := NewCounter(kind, 20)
					if err := copied.Merge(c); err != nil || !reflect.DeepEqual(copied.Stack(descending), want) {
						t.Errorf("%d rows of %+v merge to another stack (%v)", n, kind, err)
					}
					_ = copied.Add(&rows[0]) // must not show in c
				})
			}
			if readers.Wait(); !reflect.DeepEqual(c.Stack(descending), want) {
				t.Errorf("%d rows of %+v give another stack", n, kind)
			}
		}
	}
}

func TestTheQuickWayLeavesOddRowsToAdd(t *testing.T) {
	first := Row{Amount: weighing(1)}
	c := counted(t, NewCounter(withWeights, 20), []Row{first})
	for _, r := range []Row{{X: 1, Amount: weighing(1)}, {Layer: 1, Amount: weighing(1)}, {}, {Amount: weighing(-1)}, {Amount: weighing(math.NaN())}} {
		if addKnown(c, r) {
			t.Errorf("took %+v", r)
		}
	}
	if !addKnown(c, first) {
		t.Error("refused a known row")
	}
	counted(t, c, []Row{{Amount: counts.Amount{Count: math.MaxInt64 - 2, Weight: 1, Square: 1}}})
	if addKnown(c, first) || !errors.Is(c.Add(&first), cells.ErrOverflow) {
		t.Error("a count overflowed without an error")
	}
}
