// Package cli turns a command line into a run of SQL, a report or banner tables, and the outcome
// into an exit status.
//
// [Run] parses the flags into a config and checks them against each other (flags.go, config.go).
// session.go then opens the output and the database, loads the files, and hands over to the shell,
// to report.go or to tables.go.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"syscall"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/version"
)

// The exit statuses.
const (
	exitOK     = 0
	exitFailed = 1
	exitUsage  = 2
)

// Run runs the command and returns its exit status.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) (status int) {
	log := terminal.NewLog(stderr)
	defer func() {
		if p := recover(); p != nil {
			log.Error(fmt.Errorf("internal error: %v; this is a bug in sqlstat %s", p, version.String()))
			status = exitFailed
		}
	}()
	c, err := parse(args)
	switch {
	case err != nil:
		log.Error(fmt.Errorf("%w\nRun 'sqlstat --help' for usage", err))
		return exitUsage
	case c.help:
		_, err = io.WriteString(stdout, usage())
	case c.version:
		_, err = fmt.Fprintln(stdout, "sqlstat", version.String())
	default:
		err = c.run(context.Background(), stdin, stdout, log)
	}
	// Whoever closed the pipe has all the output they want.
	if err != nil && !errors.Is(err, syscall.EPIPE) {
		log.Error(err)
		return exitFailed
	}
	return exitOK
}
