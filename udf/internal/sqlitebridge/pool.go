package sqlitebridge

// #include "bridge.h"
import "C"

import (
	"sync"
	"unsafe"
)

// A survey design is the result of one subquery and an argument of every row of another aggregate.
// SQLite copies such a value for each row unless it is marked as static, and for a large design that
// costs more than all the counting. So these results are kept in the pool for the life of the process,
// each distinct one once. The bridge also knows a pooled text by its address, and need not compare it.
// When the pool is full, further results are returned like any other text: correct, but slow.
var pool struct {
	sync.Mutex
	texts map[string]*C.char
	used  int
}

// minPooledBytes is the size under which a copy costs less than counting the row.
const minPooledBytes = 2048

// pooled returns a copy of text that ends in a NUL and is never freed, or nil.
func pooled(text string) *C.char {
	if len(text) < minPooledBytes {
		return nil
	}
	pool.Lock()
	defer pool.Unlock()
	if kept, ok := pool.texts[text]; ok || pool.used+len(text) >= C.LITE_POOL_BYTES {
		return kept
	}
	kept := &C.sqlstat_sqlite_pool[pool.used]
	start := (*byte)(unsafe.Pointer(kept))
	pool.used += copy(unsafe.Slice(start, len(text)), text) + 1
	if pool.texts == nil {
		pool.texts = map[string]*C.char{}
	}
	pool.texts[unsafe.String(start, len(text))] = kept
	return kept
}
