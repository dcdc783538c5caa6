package tally

import (
	"sync"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A Batch is one thread's work on a chunk of states of one function.
// It saves up its changes to the reference counts, so that it takes the store's lock once for them all.
type Batch struct {
	store    *Store
	function *catalog.Function
	weighted bool

	retained []Code // each gains a reference when the batch ends
	dropped  []Code // each loses one after that
	fetched  Code   // keeps the reads of fetch from being optimized away

	// call is the function with the parameters of bound. Most states of a batch have the same ones.
	bound binding
	call  catalog.Call

	small  *smallTable       // made on first use
	retain func(code uint32) // Retain, as layered counters want it; made on first use
}

var batches = sync.Pool{New: func() any { return new(Batch) }}

// Begin starts a batch, which must be ended before the engine touches its states again.
func (st *Store) Begin(f *catalog.Function) *Batch {
	b := batches.Get().(*Batch)
	b.store, b.function, b.weighted = st, f, weighted(f)
	return b
}

// End updates the store's reference counts. The batch cannot be used again.
func (b *Batch) End() {
	if len(b.retained)+len(b.dropped) > 0 {
		b.settle()
	}
	// Merging large tables grows the lists far beyond a chunk's needs. Those are not worth keeping.
	if cap(b.retained)+cap(b.dropped) < 1<<16 {
		*b = Batch{retained: b.retained[:0], dropped: b.dropped[:0]}
		batches.Put(b)
	}
}

func (b *Batch) settle() {
	b.store.mu.Lock()
	defer b.store.mu.Unlock()
	for _, c := range b.retained {
		b.store.levels.entry(c).references++
	}
	for _, c := range b.dropped {
		b.store.levels.release(c)
	}
}

// codeOf is [Batch.AppendCodes] for one level.
func (b *Batch) codeOf(l category.Level) Code { return b.AppendCodes(nil, []category.Level{l})[0] }

// AppendCodes appends the code of each level. The codes are good until the batch ends, unless retained.
func (b *Batch) AppendCodes(codes []Code, levels []category.Level) []Code {
	locked := false
	for _, l := range levels {
		c, ok := ownCode(l)
		if !ok {
			if !locked {
				b.store.mu.Lock()
				defer b.store.mu.Unlock()
				locked = true
			}
			c = b.store.levels.acquire(l)
			b.Drop(c)
		}
		codes = append(codes, c)
	}
	return codes
}

// Level returns the level of a code. Its text is the store's own copy.
func (b *Batch) Level(c Code) category.Level { return b.store.levels.level(c) }

// Retain adds a reference to c, which keeps it good after the batch, and returns c.
func (b *Batch) Retain(c Code) Code {
	if c.stored() {
		b.retained = append(b.retained, c)
	}
	return c
}

// Drop gives up a reference to c. The code stays good until the batch ends.
func (b *Batch) Drop(c Code) {
	if c.stored() {
		b.dropped = append(b.dropped, c)
	}
}
