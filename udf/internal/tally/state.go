// Package tally counts rows into aggregate states that live in an engine's own memory.
//
// DuckDB may copy a state, write it to disk, or drop it without a word, so a [State] is plain
// bytes: a small dense table whose levels are 32-bit codes. What does not fit there, the text
// behind the codes and the cells of larger tables, is in the database's [Store].
// All work on states goes through a [Batch].
package tally

import (
	"math"
	"unsafe"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/cells"
)

// side is how many levels of each column a state holds by itself.
const side = 8

// Params holds the codes of a call's parameters, followed by zeros.
type Params [catalog.MaxParams]Code

// A binding is what a state learns from its first row.
type binding struct {
	store  uint32 // 0 until then
	params Params
}

// words returns a binding in a form that two registers hold.
func (b *binding) words() (uint64, uint64) {
	p := (*[3]Code)(&b.params) // stops compiling if there are more
	return uint64(b.store) | uint64(p[0])<<32, uint64(p[1]) | uint64(p[2])<<32
}

// A State is one group's table. All zeros is an empty one.
type State struct {
	binding
	// spill names the store's sparse table that has replaced the axes and counts, or is 0.
	spill uint32
	x, y  axis
	// With many groups a row costs what memory it touches, and most touch only the low byte of a count.
	low  [side][side]uint8
	high [side][side]uint16

	// clash is a second value of the parameter at clashAt. It is an error only if the state
	// is finished: a window's tree of states also combines rows that never share a frame.
	clash   Code
	clashAt uint16
	// chunks counts those that began with a row of this state. See [Batch.CheckEarly].
	chunks uint16
	// failure is the code of the text of an error which, like a clash, waits for the result.
	failure Code
	// layered names the store's counter that takes the place of the table if rows have layers, or is 0.
	layered uint32
}

func (s *State) count(row, col uint32) int64 {
	return int64(s.high[row][col])<<8 | int64(s.low[row][col])
}

// increase adds n to a count, if the sum fits.
func (s *State) increase(row, col uint32, n int64) bool {
	if n <= int64(math.MaxUint8-s.low[row][col]) {
		s.low[row][col] += uint8(n)
		return true
	}
	if n >= 1<<24-s.count(row, col) {
		return false
	}
	n += s.count(row, col)
	s.high[row][col], s.low[row][col] = uint16(n>>8), uint8(n)
	return true
}

// A weightedState is the layout of a state that has weights: they follow the State in memory.
type weightedState struct {
	State
	weights [side][side]cells.Weights
}

// weighted reports whether f's states have weights. Those that add tables may meet either kind.
func weighted(f *catalog.Function) bool {
	return f.Input == catalog.WeightedRows || f.Input == catalog.Tables
}

// StateSize returns the bytes that the engine must provide for each state of f.
func StateSize(f *catalog.Function) uintptr {
	if weighted(f) {
		return unsafe.Sizeof(weightedState{})
	}
	return unsafe.Sizeof(State{})
}

func (s *State) weightsAt(row, col uint32) *cells.Weights {
	return &(*weightedState)(unsafe.Pointer(s)).weights[row][col]
}

// An axis is a tiny hash set of codes. Answers are mostly numbered in a run, and so are the
// store's codes, so a code is nearly always at home: at its own value modulo side.
type axis [side]Code

// find returns the slot that holds c, or else a free one for it.
func (a *axis) find(c Code) (slot uint32, ok bool) {
	for step := range Code(side) {
		if slot := (c + step) % side; a[slot] == c || a[slot] == 0 {
			return uint32(slot), true
		}
	}
	return 0, false
}
