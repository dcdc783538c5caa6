package shell

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"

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
	done, cause := make(chan struct{}), make(chan error, 1)
	go func() { cause <- watch(signals, cancel, done) }()
	err := func() error {
		defer close(done)
		return work(ctx)
	}()
	// Waiting here keeps a late Raise from hitting the next statement. Work that
	// ran to its end stands, since it may have committed.
	if stopped := <-cause; stopped != nil && (err != nil || errors.Is(stopped, errTerminated)) {
		return stopped
	}
	return err
}

// watch stops the work if a signal comes before it is done, and says why.
func watch(signals chan os.Signal, cancel func(), done <-chan struct{}) error {
	defer signal.Stop(signals)
	cause := errTerminated
	select {
	case <-done:
		return nil
	case sig := <-signals:
		if sig == os.Interrupt {
			cause = errInterrupted
		}
	}
	signal.Stop(signals)
	cancel()
	// The engines look at the context only between calls of a function, and may
	// start the next group's bootstrap before they do.
	for {
		interrupt.Raise()
		select {
		case <-done:
			return cause
		case <-time.After(10 * time.Millisecond):
		}
	}
}
