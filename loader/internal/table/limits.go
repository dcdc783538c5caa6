package table

import "fmt"

// The limits lie well above real use. They are there so that a damaged file is
// refused before it fills the memory or the disk.
const (
	MaxColumns   = 120_000   // the most that Stata allows
	MaxCellBytes = 16 << 20  // one cell or label
	MaxRowBytes  = 64 << 20  // one row
	MaxCodes     = 5_000_000 // value labels, over all columns

	// Compressed data may always grow to freeExpansion bytes, and past that to
	// maxExpansion times its size.
	freeExpansion = 256 << 20
	maxExpansion  = 500
)

// Errors for a file that passes a limit.
var (
	ErrColumns   = fmt.Errorf("more than %d columns, which is the limit; check the delimiter, or export fewer columns", MaxColumns)
	ErrCell      = fmt.Errorf("a cell is larger than the limit of %d MiB; shorten it or leave its column out", MaxCellBytes>>20)
	ErrRow       = fmt.Errorf("a row is larger than the limit of %d MiB; look there for a quote that is never closed", MaxRowBytes>>20)
	ErrCodes     = fmt.Errorf("more than %d value labels, which is the limit; export fewer columns", MaxCodes)
	ErrExpansion = fmt.Errorf("compressed data expands more than %d times, which is the limit; if you trust the file, save it uncompressed", maxExpansion)
)

// MaxExpanded returns the size to which so many compressed bytes may grow.
func MaxExpanded(compressed int64) int64 {
	return max(freeExpansion, compressed*maxExpansion)
}
