// Package staged lets the command take a file's rows straight from the loader.
//
// A report reads each row once, so writing the rows to a database first would be
// most of its time. It is internal because the loader's users have no such need.
package staged

import (
	"context"
	"database/sql/driver"
	"iter"
)

// A Taker is a loader engine that wants the rows for itself. The loader then
// makes the table and its codebook as always, but leaves the table empty.
type Taker interface {
	Take(Rows)
}

// Rows are the rows that the table would have held.
type Rows interface {
	// Batches yields them in order, a vector for each column, as often as it is called.
	Batches(ctx context.Context) iter.Seq2[[]Vector, error]
	Close() error
}

// A Vector holds the value of row i as Values[Codes[i]]. NULL is nil.
type Vector struct {
	Values []driver.Value
	Codes  []uint16
}
