// Package warn holds the wording that the warnings of several packages share.
package warn

import (
	"slices"
	"strings"
)

// MergeLevels is the advice for a sparse table that no other method can test.
const MergeLevels = "merge rare levels or collect more data"

// Join makes one text of those warnings that are not empty. It may change their slice.
func Join(warnings ...string) string {
	return strings.Join(slices.DeleteFunc(warnings, func(w string) bool { return w == "" }), ". Also, ")
}
