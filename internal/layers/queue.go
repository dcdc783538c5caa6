package layers

import (
	"sync"

	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// The weights of many clusters do not fit the processor's cache, and a row that is added by itself
// spends most of its time waiting for memory. So a counter queues its rows, and adds them together.

const (
	// A queue is shorter than its counter's entries, so that memory follows those and not the rows.
	entriesPerQueued = 2
	maxQueued        = 1 << 9
	// A counter with more entries has no room for a full queue.
	nearlyFull = limits.GroupCells - 2*maxQueued
)

// A queue holds weighted rows that are yet to be added. Their errors could not be reported later,
// so it takes only rows that cannot fail.
type queue struct {
	rows []cells.Observation
	// closed is set once the counter is nearly full, or a row has stood for several observations,
	// after which a count could overflow.
	closed bool
	// mu lets several threads read one counter, though the first of them empties its queue.
	mu sync.Mutex
}

// AddKnown is the fast path for one observation without replicates, in a layer and a cell that the
// counter has met. If it reports false, it has done nothing, and the row needs [Counter.Add].
func (c *Counter) AddKnown(layer, cell cells.Key, weight float64) bool {
	row, col := *c.layers.slot(layer), *c.cells.slot(cell)
	if row == 0 || col == 0 {
		return false
	}
	k := cells.Key{X: row - 1, Y: col - 1}
	if !c.kind.Survey {
		return c.amounts.Increment(k)
	}
	q := &c.queue
	if _, ok := cells.Weighing(weight); !ok || q.closed || len(q.rows) == cap(q.rows) && !c.makeRoom() {
		return false
	}
	q.rows = append(q.rows, cells.Observation{Key: k, Weight: weight})
	return true
}

// Fetch loads a layer's hash slot into the processor's cache, ahead of [Counter.AddKnown]. Calling
// it for many rows in a loop lets their cache misses overlap. The result is only a checksum, which
// the caller must keep so that the compiler cannot drop the reads.
func (c *Counter) Fetch(layer cells.Key) uint32 {
	if n := c.layers.slots[c.layers.home(layer)]; n != 0 {
		return c.layers.keys[n-1].X
	}
	return 0
}

// makeRoom empties the queue, and reports whether it may be filled again.
func (c *Counter) makeRoom() bool {
	c.flush()
	entries := c.amounts.Len()
	if length := min(entries/entriesPerQueued+1, maxQueued); length >= 2*cap(c.queue.rows) {
		c.queue.rows = make([]cells.Observation, 0, length)
	}
	c.queue.closed = entries > nearlyFull
	return !c.queue.closed
}

func (c *Counter) closeQueue() {
	c.flush()
	c.queue.closed = true
}

// flush adds the queued rows to c.amounts.
func (c *Counter) flush() {
	c.queue.mu.Lock()
	defer c.queue.mu.Unlock()
	if len(c.queue.rows) > 0 {
		_ = c.amounts.AddAll(c.queue.rows) // a queue is closed before either of its errors can happen
		c.queue.rows = c.queue.rows[:0]
	}
}
