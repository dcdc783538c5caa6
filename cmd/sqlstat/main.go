// Command sqlstat loads survey files into DuckDB or SQLite and runs SQL on them,
// with the statistics of this module at hand as SQL functions.
//
// Usage:
//
//	sqlstat [flags] [FILE | NAME=FILE]...
//	sqlstat report [flags] FILE
//	sqlstat tables [flags] FILE
//
// The manual is docs/command.md, docs/report.md and docs/tables.md.
package main

import (
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/cli"
)

func main() {
	// A closed pipe or a limit on file size then fails the write instead of
	// killing the process, and the database is still closed properly.
	signal.Ignore(syscall.SIGPIPE, syscall.SIGXFSZ)
	// Go answers Ctrl-\ with a stack trace. Here it quits without one.
	quit := make(chan os.Signal, 1)
	signal.Notify(quit, syscall.SIGQUIT)
	go func() {
		<-quit
		os.Exit(1)
	}()
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run is the whole command. It returns the exit status.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	return cli.Run(args, stdin, stdout, stderr)
}
