package shell

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/sqlstat/sqlstat/internal/interrupt"
)

var (
	errInterrupted = errors.New("interrupted") // by Ctrl-C, which the prompt survives
	errTerminated  = errors.New("terminated")
)

// Interruptible runs work with a context that Ctrl-C or a request to terminate
// cancels. Only the first signal is caught, so outside the prompt a second one
// kills a process that is slow to stop.
func Interruptible(ctx context.Context, work func(context.Context) error) error {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	cause := make(chan error, 1)
	go func() {
		defer close(cause)
		defer signal.Stop(signals)
		select {
		case <-ctx.Done():
		case sig := <-signals:
			cancel()
			// The engines look at the context only between calls of a function.
			interrupt.Raise()
			if sig == os.Interrupt {
				cause <- errInterrupted
			} else {
				cause <- errTerminated
			}
		}
	}()
	err := work(ctx)
	cancel()
	// Waiting here keeps a late Raise from hitting the next statement. Work that
	// ran to its end stands, since it may have committed.
	if stopped := <-cause; stopped != nil && (err != nil || errors.Is(stopped, errTerminated)) {
		return stopped
	}
	return err
}
