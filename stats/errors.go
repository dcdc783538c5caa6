package stats

import "github.com/sqlstat/sqlstat/internal/fault"

// Every error of this package, other than a context's, is one of these by [errors.Is].
var (
	// ErrArgument is a parameter or an option that is out of range.
	ErrArgument error = fault.Argument
	// ErrData is a count, a weight or a variance that no table can have.
	ErrData error = fault.Data
	// ErrUnsuitable is a table of a shape or kind that the statistic does not take.
	ErrUnsuitable error = fault.Unsuitable
	// ErrLimit is a request that would take too much time or memory.
	ErrLimit error = fault.Limit
)
