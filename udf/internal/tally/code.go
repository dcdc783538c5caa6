package tally

import "github.com/sqlstat/sqlstat/internal/category"

// A Code stands for a level. The 32-bit numbers are divided so:
//
//	0             no level, as in a free slot
//	1             [Missing]
//	2 to 2³¹−1    the integer code − 2³⁰, which needs no store
//	2³¹ and up    any other level, for as long as the store has a reference to it
type Code uint32

const (
	// Missing is the code of NULL and NaN.
	Missing Code = 1
	// Only is the code of [counts.Only].
	Only Code = codeOfZero

	codeOfZero  = 1 << 30
	firstStored = 1 << 31
)

// IntCode returns the code of an integer, if it is small enough to need no store.
func IntCode(n int64) (Code, bool) {
	shifted := uint64(n) + codeOfZero
	return Code(shifted), shifted-uint64(Missing+1) < uint64(firstStored-Missing-1)
}

// An Integer is of a type that an int64 holds.
type Integer interface {
	int8 | int16 | int32 | int64 | uint8 | uint16 | uint32
}

// CodeNaturals is [IntCode] for a whole column of integers from 0 to 2³⁰−1. It codes first and checks
// afterwards, by the OR of them all, and reports false if any was out of range. Then codes holds nonsense.
func CodeNaturals[T Integer](ints []T, codes []Code) bool {
	var bits T
	i := 0
	for ; i+4 <= len(ints); i += 4 {
		n, c := (*[4]T)(ints[i:i+4]), (*[4]Code)(codes[i:i+4])
		bits |= n[0] | n[1] | n[2] | n[3]
		c[0], c[1], c[2], c[3] = Code(n[0])+codeOfZero, Code(n[1])+codeOfZero, Code(n[2])+codeOfZero, Code(n[3])+codeOfZero
	}
	for ; i < len(ints); i++ {
		bits |= ints[i]
		codes[i] = Code(ints[i]) + codeOfZero
	}
	return uint64(bits) < firstStored-codeOfZero
}

// ownCode returns the code of a level that needs no store.
func ownCode(l category.Level) (Code, bool) {
	if n, ok := l.Int(); ok {
		return IntCode(n)
	}
	return Missing, l.IsMissing()
}

func (c Code) stored() bool { return c >= firstStored }
