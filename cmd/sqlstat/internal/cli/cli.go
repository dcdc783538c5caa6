// Package cli turns a command line into a session or a report, and the outcome
// into an exit status.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"syscall"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/outfile"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/shell"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// The exit statuses.
const (
	exitOK     = 0
	exitFailed = 1
	exitUsage  = 2
)

// Run runs the command and returns its exit status.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	log := terminal.NewLog(stderr)
	c, err := parse(args)
	if err != nil {
		log.Error(fmt.Errorf("%w\nRun 'sqlstat --help' for usage", err))
		return exitUsage
	}
	err = c.run(context.Background(), stdin, stdout, log)
	if err != nil && !errors.Is(err, syscall.EPIPE) {
		log.Error(err)
		return exitFailed
	}
	return exitOK
}

func (c *config) run(ctx context.Context, stdin io.Reader, stdout io.Writer, log *terminal.Log) (err error) {
	if c.output != "" {
		f, createErr := outfile.Create(c.output)
		if createErr != nil {
			return createErr
		}
		defer func() { err = f.Finish(err) }()
		stdout = f.File
	}
	db, err := database.Open(ctx, c.engine, c.dbPath)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	sh := &shell.Shell{DB: db, Out: stdout, Format: c.format, Log: log}
	if len(c.scripts) == 0 {
		return sh.Run(ctx, stdin, "stdin")
	}
	for _, s := range c.scripts {
		if s.isPath {
			err = sh.RunFile(ctx, s.text)
		} else {
			err = sh.Run(ctx, strings.NewReader(s.text), "")
		}
		if err != nil {
			return err
		}
	}
	return nil
}
