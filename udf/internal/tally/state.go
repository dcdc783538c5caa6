package tally

import (
	"math"
	"unsafe"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/cells"
)

// Params holds the codes of a call's parameters, such as lambda, followed by zeros.
type Params [catalog.MaxParams]Code

// A binding is the store and the parameters of a state, which it takes from its first row.
type binding struct {
	store  uint32 // the store's id, or 0 in a state without rows
	params Params
}

// words returns a binding as two integers, which a hot loop compares faster than the struct.
func (b *binding) words() (uint64, uint64) {
	p := (*[3]Code)(&b.params) // stops compiling if there are more
	return uint64(b.store) | uint64(p[0])<<32, uint64(p[1]) | uint64(p[2])<<32
}

// A State is one group's table. All zeros is an empty one.
// The fields that every row reads come first, so that they share few cache lines.
type State struct {
	binding
	// If either of these is not 0, the table is in the store under that number, and the grid is unused.
	spill   uint32 // a sparse table
	layered uint32 // a counter of layers

	x, y axis
	// A count has 24 bits, in two parts. Most rows change only the low byte.
	low  [side][side]uint8
	high [side][side]uint16

	// Errors that wait for the result. See failure.go.
	failure Code   // the text of one
	clash   Code   // a second value of a parameter
	clashAt uint16 // the index of that parameter

	chunks uint16 // how often [Batch.CheckEarly] was called
	misses uint32 // rows with a level outside its home slot; see [Batch.rehash]
	memo   Code   // see [Batch.Memo]
}

const maxCount = 1<<24 - 1

func (s *State) count(row, col uint32) int64 {
	return int64(s.high[row][col])<<8 | int64(s.low[row][col])
}

// increase adds n to a count, and reports false instead if the sum would not fit.
func (s *State) increase(row, col uint32, n int64) bool {
	if n <= int64(math.MaxUint8-s.low[row][col]) {
		s.low[row][col] += uint8(n)
		return true
	}
	if n > maxCount-s.count(row, col) {
		return false
	}
	n += s.count(row, col)
	s.high[row][col], s.low[row][col] = uint16(n>>8), uint8(n)
	return true
}

// A weightedState is the memory of a state whose function has weights: a second grid follows the State.
type weightedState struct {
	State
	weights [side][side]cells.Weights
}

// weighted reports whether f's states have weights. A function that adds tables may be given survey tables.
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

// weights must only be called on a state of a weighted function.
func (s *State) weights() *[side][side]cells.Weights {
	return &(*weightedState)(unsafe.Pointer(s)).weights
}
