package tally

import "github.com/sqlstat/sqlstat/aggregates"

// A Code stands for a level. Small integers are their own code, shifted; any other level has one
// from the store, for as long as a state or a batch holds it. No level has the code 0.
type Code uint32

const (
	// Missing is the code of NULL and NaN.
	Missing Code = 1
	// Only is the code of [aggregates.Only].
	Only Code = codeOfZero

	codeOfZero  = 1 << 30
	firstStored = 1 << 31
)

// IntCode returns the code of an integer, if it is small enough to need no store.
func IntCode(n int64) (Code, bool) {
	shifted := uint64(n) + codeOfZero
	return Code(shifted), shifted-uint64(Missing+1) < uint64(firstStored-Missing-1)
}

// ownCode returns the code of a level that needs no store.
func ownCode(l aggregates.Level) (Code, bool) {
	if n, ok := l.Int(); ok {
		return IntCode(n)
	}
	return Missing, l.IsMissing()
}

func (c Code) stored() bool { return c >= firstStored }
