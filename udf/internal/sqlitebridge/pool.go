package sqlitebridge

// #include "bridge.h"
import "C"

import (
	"sync"
	"unsafe"
)

// SQLite copies the value of a subquery for every row that it is passed to, unless the value is
// static. A large design would then cost more than all the counting. So such results are kept
// here for the life of the process, each once, and past the pool's size they are copied like any other.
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
