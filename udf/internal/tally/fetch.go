package tally

import "unsafe"

// With many groups, most of a row's time goes in waiting for its state to arrive from memory. Go has no
// prefetch instruction, so the states of the next few rows are simply read before they are counted.

// fetchRows is few enough that what is fetched is still in the nearest cache when it is used.
const fetchRows = 64

// scattered guesses from a few states whether they lie too far apart to stay in the processor's cache.
func scattered(states []*State) bool {
	const samples, cacheBytes = 8, 1 << 20
	if len(states) < samples {
		return false
	}
	low, high := ^uintptr(0), uintptr(0)
	for i := range samples {
		address := uintptr(unsafe.Pointer(states[i*len(states)/samples]))
		low, high = min(low, address), max(high, address)
	}
	return high-low > cacheBytes
}

// fetch reads the cache lines that counting the rows will read, and returns a number of no meaning.
// It neither branches on what it reads nor follows it, so the processor waits for many states at once.
// Inlined, the loop would keep its variables in memory and hold fewer reads in flight.
//
//go:noinline
func fetch(states []*State, xs, ys []Code) (sum Code) {
	xs, ys = xs[:len(states)], ys[:len(states)]
	for i, s := range states {
		x, y := xs[i]%side, ys[i]%side // the slots, unless the state has changed its hash
		sum += s.params[0] + s.y.codes[0] + Code(s.low[x][y])
	}
	return sum
}
