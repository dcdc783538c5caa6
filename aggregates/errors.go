package aggregates

import "github.com/sqlstat/sqlstat/internal/fault"

// The kinds of error. The stats package has the same values under the same names.
var (
	// ErrArgument is a parameter or an option that is out of range.
	ErrArgument error = fault.Argument
	// ErrData is a count, a weight or a stored value that cannot be read.
	ErrData error = fault.Data
	// ErrUnsuitable is a table of a shape or kind that the function does not take.
	ErrUnsuitable error = fault.Unsuitable
	// ErrDesign is a step that a table's survey design forbids, such as adding it to another.
	ErrDesign error = fault.Design
	// ErrLimit is a request that would take too much time or memory.
	ErrLimit error = fault.Limit
)
