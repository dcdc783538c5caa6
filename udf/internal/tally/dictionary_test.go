package tally

import (
	"fmt"
	"math"
	"slices"
	"sync"
	"testing"
	"unsafe"

	"github.com/sqlstat/sqlstat/internal/category"
)

func TestCodesGiveTheirLevelsBack(t *testing.T) {
	levels := []category.Level{{}, category.Text(""), category.Text("0"), category.Float(0.5), category.Int(math.MinInt64), category.Int(math.MaxInt64)}
	// These lie on both sides of each end of the integers that are their own code.
	for n := range int64(8) {
		levels = append(levels, category.Int(n-4), category.Int(1<<30+n-4), category.Int(-1<<30+n-4))
	}
	newFixture(t, "freqtab").do(func(b *Batch) error {
		for i, c := range b.AppendCodes(nil, levels) {
			if c == 0 || b.Level(c) != levels[i] {
				t.Errorf("%v has the code %d, which is %v", levels[i], c, b.Level(c))
			}
		}
		return nil
	})
}

func TestCodeNaturals(t *testing.T) {
	// Seven, so that both the unrolled loop and the one after it have work.
	ints, codes := []int64{0, 1, 2, 3, 4, 5, 1<<30 - 1}, make([]Code, 7)
	if !CodeNaturals(ints, codes) {
		t.Fatal("small integers were refused")
	}
	for i, n := range ints {
		if want, _ := IntCode(n); codes[i] != want {
			t.Errorf("%d has the code %d, want %d", n, codes[i], want)
		}
		for _, bad := range []int64{-1, 1 << 30, 1 << 32} {
			if CodeNaturals(slices.Replace(slices.Clone(ints), i, i+1, bad), make([]Code, 7)) {
				t.Errorf("%d was accepted at index %d", bad, i)
			}
		}
	}
}

func TestTextsAreCopied(t *testing.T) {
	f, chunk := newFixture(t, "freqtab"), []byte("mine")
	s := f.counted(1, category.Text(unsafe.String(&chunk[0], len(chunk))))
	clear(chunk)
	f.wantText(s, `{"format":1,"x":["mine"],"counts":[1]}`)
}

func TestLevelsWithOneHash(t *testing.T) {
	var pair []category.Level
	for i, seen := 0, map[uint32]category.Level{}; pair == nil; i++ {
		l := category.Text(fmt.Sprint(i))
		if other, ok := seen[hashOf(l)]; ok {
			pair = []category.Level{other, l}
		}
		seen[hashOf(l)] = l
	}
	for gone := range 2 {
		d, kept := &newFixture(t, "freqtab").store.levels, 1-gone
		codes := []Code{d.acquire(pair[0]), d.acquire(pair[1])}
		d.release(codes[gone])
		if c := d.acquire(pair[kept]); c != codes[kept] || d.level(c) != pair[kept] {
			t.Errorf("%v had the code %d and now has %d, which is %v", pair[kept], codes[kept], c, d.level(c))
		}
		d.release(codes[kept])
		d.release(codes[kept])
	}
}

// Under the race detector this also checks what may be read without the lock.
func TestThreadsShareAStore(t *testing.T) {
	shared := newFixture(t, "freqtab")
	var threads sync.WaitGroup
	for range 4 {
		threads.Go(func() {
			for i := range 300 {
				f := &fixture{t: t, store: shared.store, function: shared.function}
				a, b := f.counted(1, category.Text(fmt.Sprint("a", i%7))), f.counted(2, category.Text(fmt.Sprint("b", i)))
				f.wantText(f.merged(a, b), fmt.Sprintf(`{"format":1,"x":["a%d","b%d"],"counts":[1,2]}`, i%7, i))
				Release(f.states)
			}
		})
	}
	threads.Wait()
}
