package layers

import (
	"slices"

	"github.com/sqlstat/sqlstat/internal/cells"
)

// A Chunk holds rows by column. Each is one observation, without replicates.
type Chunk struct {
	X, Y, Stratum, Layer []uint32
	Weights              []float64 // nil for a counter without weights

	// Left lists the rows that [Counter.AddKnown] has left to [Counter.Add].
	Left []int32

	known []cells.Observation // scratch space
}

// AddKnown is the fast path for some rows of a chunk. It counts those whose layer and cell the counter
// has met and whose weight is in range, and appends the others to chunk.Left.
//
// It looks all the rows up before it adds any, since in a short loop the processor can wait for
// the memory of many rows at once.
func (c *Counter) AddKnown(chunk *Chunk, rows []int32) error {
	known, n := slices.Grow(chunk.known[:0], len(rows))[:len(rows)], 0
	for len(rows) > 0 {
		done := c.lookUp(chunk, rows, known[n:])
		if n, rows = n+done, rows[done:]; len(rows) > 0 {
			chunk.Left, rows = append(chunk.Left, rows[0]), rows[1:]
		}
	}
	chunk.known = known
	return c.amounts.AddAll(known[:n])
}

// lookUp is the hot loop. It turns rows into observations up to the first that is not routine,
// and returns how many it did.
func (c *Counter) lookUp(chunk *Chunk, rows []int32, known []cells.Observation) int {
	known = known[:len(rows)]
	for i, row := range rows {
		layer := c.layers.find(cells.Key{X: chunk.Stratum[row], Y: chunk.Layer[row]}).number
		cell := c.cells.find(cells.Key{X: chunk.X[row], Y: chunk.Y[row]}).number
		if layer == 0 || cell == 0 {
			return i
		}
		known[i].Key = cells.Key{X: layer - 1, Y: cell - 1}
		if c.kind.Survey {
			known[i].Weight = chunk.Weights[row]
			if _, ok := cells.Weighing(known[i].Weight); !ok {
				return i
			}
		}
	}
	return len(rows)
}
