package layers

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// addKnown offers all the rows to the fast path, and returns the indexes of those that it left.
func addKnown(c *Counter, rows []Row) ([]int32, error) {
	var chunk Chunk
	var all []int32
	for i, r := range rows {
		chunk.X, chunk.Y = append(chunk.X, r.X), append(chunk.Y, r.Y)
		chunk.Stratum, chunk.Layer = append(chunk.Stratum, r.Stratum), append(chunk.Layer, r.Layer)
		chunk.Weights, all = append(chunk.Weights, r.Weight), append(all, int32(i))
	}
	err := c.AddKnown(&chunk, all)
	return chunk.Left, err
}

func TestTheQuickWayCountsTheSame(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, kind := range []counts.Kind{{}, withWeights} {
		for _, n := range []int{3000, 60_000} { // a sparse table, and a dense one
			rows, c, slow := someRows(rng, n), NewCounter(kind, 20), 0
			for i := range rows {
				rows[i].Replicates = nil
			}
			for some := range slices.Chunk(rows, 500) {
				left, err := addKnown(c, some)
				if err != nil {
					t.Fatal(err)
				}
				for _, i := range left {
					counted(t, c, some[i:i+1])
				}
				slow += len(left)
			}
			if slow > n/2 {
				t.Errorf("%d of %d rows took the slow way", slow, n)
			}
			if want := counted(t, NewCounter(kind, 20), rows).Stack(descending); !reflect.DeepEqual(c.Stack(descending), want) {
				t.Errorf("%d rows of %+v give another stack", n, kind)
			}
		}
	}
}

func TestTheQuickWayLeavesOddRowsToAdd(t *testing.T) {
	known := Row{Amount: weighing(1)}
	c := counted(t, NewCounter(withWeights, 20), []Row{known})
	left, err := addKnown(c, []Row{{X: 1, Amount: weighing(1)}, {Layer: 1, Amount: weighing(1)}, known, {}, {Amount: weighing(-1)}, {Amount: weighing(math.NaN())}})
	if want := []int32{0, 1, 3, 4, 5}; err != nil || !slices.Equal(left, want) {
		t.Errorf("left the rows %v (%v), want %v", left, err, want)
	}
	counted(t, c, []Row{{Amount: counts.Amount{Count: math.MaxInt64 - 2, Weight: 1, Square: 1}}})
	if _, err := addKnown(c, []Row{known}); !errors.Is(err, cells.ErrOverflow) {
		t.Errorf("a count that overflows gives %v", err)
	}
}
