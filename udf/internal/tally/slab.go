package tally

import (
	"math"
	"math/bits"
	"sync/atomic"
)

const pageSize = 64

// A slab stores Go values under small numbers other than 0, since C memory must not hold Go pointers.
// Values lie in pages that never move, so whoever has a number may call at without a lock.
// The caller serializes put and drop.
type slab[T any] struct {
	pages atomic.Pointer[[]*page[T]] // an empty page is nil
	roomy []uint32                   // the pages that are not full
}

type page[T any] struct {
	items [pageSize]T
	used  uint64 // a bit for each item
}

func (s *slab[T]) at(id uint32) *T {
	return &(*s.pages.Load())[(id-1)/pageSize].items[(id-1)%pageSize]
}

func (s *slab[T]) put(item T) uint32 {
	if len(s.roomy) == 0 {
		var pages []*page[T]
		if old := s.pages.Load(); old != nil {
			pages = *old
		}
		s.roomy = append(s.roomy, uint32(len(pages)))
		pages = append(pages, nil)
		s.pages.Store(&pages)
	}
	pages, n := *s.pages.Load(), s.roomy[len(s.roomy)-1]
	if pages[n] == nil {
		pages[n] = new(page[T])
	}
	p := pages[n]
	i := uint32(bits.TrailingZeros64(^p.used))
	p.items[i] = item
	if p.used |= 1 << i; p.used == math.MaxUint64 {
		s.roomy = s.roomy[:len(s.roomy)-1]
	}
	return n*pageSize + i + 1
}

func (s *slab[T]) drop(id uint32) {
	pages, n, i := *s.pages.Load(), (id-1)/pageSize, (id-1)%pageSize
	p := pages[n]
	if p.used == math.MaxUint64 {
		s.roomy = append(s.roomy, n)
	}
	var zero T
	p.items[i] = zero
	if p.used &^= 1 << i; p.used == 0 {
		pages[n] = nil
	}
}
