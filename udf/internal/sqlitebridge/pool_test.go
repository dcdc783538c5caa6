package sqlitebridge

import (
	"strings"
	"testing"
	"unsafe"
)

func TestPool(t *testing.T) {
	if pooled("short") != nil {
		t.Error("a short text was pooled")
	}
	a, b := strings.Repeat("a", minPooledBytes), strings.Repeat("b", minPooledBytes)
	first := pooled(a)
	if first == nil || pooled(b) == first || pooled(a) != first {
		t.Fatal("want one place for each distinct text")
	}
	if got := unsafe.String((*byte)(unsafe.Pointer(first)), len(a)+1); got != a+"\x00" {
		t.Errorf("the pool holds %q", got)
	}
	if pooled(strings.Repeat("c", 64<<20-pool.used)) != nil {
		t.Error("a text was pooled that leaves no room for its NUL")
	}
}
