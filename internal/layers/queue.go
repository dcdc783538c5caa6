package layers

import (
	"sync"

	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// The weights of many clusters do not fit the processor's cache, and a row that is added by itself
// spends most of its time waiting for memory. So a large counter queues its rows, and adds them together.

const (
	queueLength = 128
	// queueFrom is the number of entries from which a counter queues.
	queueFrom = 4 * queueLength
)

// A queue holds only rows whose adding cannot fail.
type queue struct {
	rows []cells.Observation
	// closed is set once a row has stood for many observations, after which a count could overflow.
	closed bool
	// mu lets several threads read one counter, though the first of them empties its queue.
	mu sync.Mutex
}

// enqueue reports whether it has taken a row, whose key in c.amounts is k.
func (c *Counter) enqueue(k cells.Key, r *Row) bool {
	q := &c.queue
	if r.Count != 1 || r.Square != r.Weight*r.Weight {
		c.settle()
		q.closed = true
	}
	if entries := c.amounts.Len(); q.closed || entries < queueFrom || entries > limits.GroupCells-queueLength {
		return false
	}
	if q.rows = append(q.rows, cells.Observation{Key: k, Weight: r.Weight}); len(q.rows) == queueLength {
		c.settle()
	}
	return true
}

// settle adds the queued rows to c.amounts.
func (c *Counter) settle() {
	c.queue.mu.Lock()
	defer c.queue.mu.Unlock()
	if len(c.queue.rows) > 0 {
		_ = c.amounts.AddAll(c.queue.rows) // enqueue has ruled out both of its errors
		c.queue.rows = c.queue.rows[:0]
	}
}
