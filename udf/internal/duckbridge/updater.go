package duckbridge

import (
	"slices"
	"sync"

	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// An updater is what a thread needs to count a chunk: a coder, and room for the columns that it makes.
type updater struct {
	coder
	columns [][]tally.Code // by argument

	weights []float64 // see weightsOf

	// These serve the functions with layers.
	chunk         layers.Chunk
	sorter        tally.Sorter
	missing, only []uint32 // columns of that one code
}

// updaters keeps the updaters of one database that no thread is using. A sync.Pool would not do:
// it drops them silently, and their coders have references in the database's store.
type updaters struct {
	mu   sync.Mutex
	idle []*updater
}

func (p *updaters) get() *updater {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.idle) == 0 {
		return new(updater)
	}
	u := p.idle[len(p.idle)-1]
	p.idle = p.idle[:len(p.idle)-1]
	return u
}

func (p *updaters) put(u *updater) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, u)
}

// room returns the place for the codes of an argument.
func (u *updater) room(arg, rows int) []tally.Code {
	for len(u.columns) <= arg {
		u.columns = append(u.columns, nil)
	}
	u.columns[arg] = slices.Grow(u.columns[arg][:0], rows)[:rows]
	return u.columns[arg]
}
