// Package interrupt lets the shell stop a long statistic that is running inside an engine.
// DuckDB's C API gives a function no way to learn that its query was cancelled.
package interrupt

import (
	"context"
	"sync/atomic"
)

type period struct {
	ctx    context.Context
	cancel context.CancelFunc
}

var current atomic.Pointer[period]

func init() { current.Store(newPeriod()) }

func newPeriod() *period {
	ctx, cancel := context.WithCancel(context.Background())
	return &period{ctx, cancel}
}

// Context returns a context that the next Raise cancels.
func Context() context.Context { return current.Load().ctx }

// Raise stops every statistic that is running in this process. Later ones are not affected.
func Raise() { current.Swap(newPeriod()).cancel() }
