package tally

import (
	"sync"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A Batch is one thread's work on a chunk of states of one function.
// It gathers its changes to the store, so that threads seldom meet at the lock.
type Batch struct {
	store    *Store
	function *catalog.Function
	weighted bool

	taken    []Code // codes that states now hold, which End enters in the store
	borrowed []Code // codes to release after that
	fetched  Code   // keeps the reads of fetch from being optimized away

	bound binding // of call
	call  catalog.Call
	small *smallTable       // made on first use
	hold  func(code uint32) // take, for layered counters; made on first use
}

var batches = sync.Pool{New: func() any { return new(Batch) }}

// Begin starts a batch, which must be ended before the engine touches its states again.
func (st *Store) Begin(f *catalog.Function) *Batch {
	b := batches.Get().(*Batch)
	b.store, b.function, b.weighted = st, f, weighted(f)
	return b
}

// End settles the batch with its store.
func (b *Batch) End() {
	if len(b.taken)+len(b.borrowed) > 0 {
		b.settle()
	}
	const roomy = 1 << 16 // merging large tables grows the lists far beyond a chunk's needs
	if cap(b.taken)+cap(b.borrowed) < roomy {
		*b = Batch{taken: b.taken[:0], borrowed: b.borrowed[:0]}
		batches.Put(b)
	}
}

func (b *Batch) settle() {
	b.store.mu.Lock()
	defer b.store.mu.Unlock()
	for _, c := range b.taken {
		b.store.levels.entry(c).holders++
	}
	for _, c := range b.borrowed {
		b.store.levels.release(c)
	}
}

// AppendCodes appends the code of each level. The codes are good until the batch ends.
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
			c = b.store.levels.hold(l)
			b.borrowed = append(b.borrowed, c)
		}
		codes = append(codes, c)
	}
	return codes
}

// take notes that a state has come to hold c, and returns it.
func (b *Batch) take(c Code) Code {
	if c.stored() {
		b.taken = append(b.taken, c)
	}
	return c
}

// giveUp notes that a state no longer holds c.
func (b *Batch) giveUp(c Code) {
	if c.stored() {
		b.borrowed = append(b.borrowed, c)
	}
}
