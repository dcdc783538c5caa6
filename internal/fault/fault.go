// Package fault sorts the project's errors into a few kinds that [errors.Is]
// can tell apart. The public packages export the kinds under their own names.
package fault

import "fmt"

// A Kind is a class of errors. It adds no words to their messages.
type Kind string

// The kinds.
const (
	Argument   Kind = "bad argument" // a parameter or an option
	Data       Kind = "bad data"     // a count, a weight or a stored value
	Unsuitable Kind = "the table does not suit the statistic"
	Design     Kind = "wrong survey design"
	Limit      Kind = "over a limit"
)

func (k Kind) Error() string { return string(k) }

// Errorf is like [fmt.Errorf], and the error is also of kind k.
func (k Kind) Errorf(format string, args ...any) error {
	return kindError{k, fmt.Errorf(format, args...)}
}

type kindError struct {
	kind Kind
	error
}

func (e kindError) Unwrap() []error { return []error{e.kind, e.error} }
