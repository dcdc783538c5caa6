package catalog

import (
	"sync"

	"github.com/sqlstat/sqlstat/internal/category"
)

// A cache parses each distinct text once, not once per group. What it holds is shared, and never changed.
type cache[T any] struct {
	mu     sync.Mutex
	parsed map[category.Level]T
	bytes  int
}

// get returns the parsed form of l. It gives parse a copy, since the text of l belongs to the
// engine.
func (c *cache[T]) get(l category.Level, parse func(category.Level) (T, error)) (T, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if v, ok := c.parsed[l]; ok {
		return v, nil
	}
	l = category.Own(l)
	v, err := parse(l)
	if err != nil {
		return v, err
	}
	// Texts that differ in every group, such as options with a seed, must not pile up.
	// A few stay whatever their size, since one query may use several large designs.
	const entryBytes, maxBytes, always = 256, 1 << 20, 4
	if c.parsed == nil || c.bytes > maxBytes && len(c.parsed) >= always {
		c.parsed, c.bytes = map[category.Level]T{}, 0
	}
	text, _ := l.Text()
	c.parsed[l] = v
	c.bytes += len(text) + entryBytes
	return v, nil
}
