// Package layers counts rows into many tables on shared levels, each under a key.
//
// The layers may be the clusters of a survey, the strata of a Mantel–Haenszel test or the groups
// that a prior is fitted to. A [Counter] takes the rows and a [Stack] is the result.
//
// A Counter sees only codes, so that each caller can keep the dictionary it has. It numbers the
// pairs (x, y) and the pairs (stratum, layer) as it meets them, and keeps one sparse table whose
// rows are layers and whose columns are cells. Its memory follows the non-empty entries of that.
//
// pairs.go does the numbering, known.go is the fast path for a chunk of rows, and finish.go sorts
// the counts into a Stack. A stack can also be made from finished tables (tables.go), and stored
// as JSON (json.go).
package layers

import (
	"iter"

	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// A Row is an observation, or several alike, with codes for its levels.
type Row struct {
	X, Y           uint32
	Stratum, Layer uint32 // layers nest within strata
	counts.Amount
	// Replicates holds the row's weight in each replicate. All rows have as many, mostly none.
	Replicates []float64
}

// A Counter counts rows into layers.
type Counter struct {
	// Hold, unless nil, is called with each code that the counter stores, so that a dictionary with
	// reference counts can keep its level. [Counter.Codes] lists the codes to release.
	Hold func(code uint32)

	kind          counts.Kind
	cells, layers pairs
	amounts       *cells.Table // by the numbers of the layer and the cell

	replicates [][]cells.Sum // by the number of the cell, over all layers
	width      int           // replicates per row
}

// NewCounter returns a Counter with no rows, which refuses more than maxCells pairs of x and y.
func NewCounter(kind counts.Kind, maxCells int) *Counter {
	return &Counter{
		kind: kind, cells: newPairs(maxCells), layers: newPairs(limits.GroupCells),
		amounts: cells.New(kind.Survey, limits.GroupCells),
	}
}

// Add counts a row, whose count must be positive.
func (c *Counter) Add(r *Row) error {
	k, err := c.place(cells.Key{X: r.Stratum, Y: r.Layer}, cells.Key{X: r.X, Y: r.Y})
	if err != nil {
		return err
	}
	if r.Replicates != nil {
		if err := c.addReplicates(k.Y, r.Replicates, 1); err != nil {
			return err
		}
	}
	if !c.kind.Survey && r.Count == 1 && c.amounts.Increment(k) {
		return nil
	}
	_, err = c.amounts.Add(k, cells.Amount(r.Amount))
	return err
}

// Remove takes back a row that was added, as a moving frame does.
func (c *Counter) Remove(r *Row) error {
	k, err := c.place(cells.Key{X: r.Stratum, Y: r.Layer}, cells.Key{X: r.X, Y: r.Y})
	switch {
	case err != nil:
		return err
	case !c.amounts.Remove(k, cells.Amount(r.Amount)):
		return cells.ErrNeverCounted
	case r.Replicates != nil:
		return c.addReplicates(k.Y, r.Replicates, -1)
	}
	return nil
}

// Merge adds the rows of another counter that uses the same codes. Several threads may merge the
// same counter at once, each into its own.
func (c *Counter) Merge(from *Counter) error {
	isEmpty := len(c.layers.keys)+len(c.cells.keys) == 0
	layers, err := c.layers.adopt(&from.layers, c.Hold)
	if err != nil {
		return err
	}
	numbers, err := c.cells.adopt(&from.cells, c.Hold)
	if err != nil {
		return err
	}
	if isEmpty {
		c.amounts = from.amounts.Clone() // the numbers are the same
	} else if err := c.addRenumbered(from.amounts, layers, numbers); err != nil {
		return err
	}
	for cell, sums := range from.replicates {
		if sums == nil {
			continue
		}
		into, err := c.replicatesOf(numbers[cell], len(sums))
		if err != nil {
			return err
		}
		for r, sum := range sums {
			into[r].Merge(sum)
		}
	}
	return nil
}

func (c *Counter) addRenumbered(amounts *cells.Table, layers, numbers []uint32) error {
	for k, a := range amounts.All() {
		if _, err := c.amounts.Add(cells.Key{X: layers[k.X], Y: numbers[k.Y]}, a); err != nil {
			return err
		}
	}
	return nil
}

// Codes yields each code as many times as Hold was called with it.
func (c *Counter) Codes() iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		for _, keys := range [][]cells.Key{c.cells.keys, c.layers.keys} {
			for _, k := range keys {
				if !yield(k.X) || !yield(k.Y) {
					return
				}
			}
		}
	}
}

// place returns the key in c.amounts of a cell in a layer.
func (c *Counter) place(layer, cell cells.Key) (k cells.Key, err error) {
	if k.X, err = c.layers.number(layer, c.Hold); err == nil {
		k.Y, err = c.cells.number(cell, c.Hold)
	}
	return k, err
}

func (c *Counter) addReplicates(cell uint32, weights []float64, sign float64) error {
	sums, err := c.replicatesOf(cell, len(weights))
	for r := range sums {
		sums[r].Add(sign * weights[r])
	}
	return err
}

// replicatesOf returns a cell's sum for each replicate. It fails if an earlier row had another
// number of replicates.
func (c *Counter) replicatesOf(cell uint32, width int) ([]cells.Sum, error) {
	if c.replicates != nil && width != c.width {
		return nil, fault.Design.Errorf("every row needs the same number of replicate weights, got lists of length %d and %d", min(width, c.width), max(width, c.width))
	}
	c.width = width
	for len(c.replicates) <= int(cell) {
		c.replicates = append(c.replicates, nil)
	}
	if c.replicates[cell] == nil {
		c.replicates[cell] = make([]cells.Sum, width)
	}
	return c.replicates[cell], nil
}
