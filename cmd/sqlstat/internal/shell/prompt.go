package shell

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/script"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/version"
)

const (
	prompt             = "sqlstat> "
	continuationPrompt = "    ...> "
)

// Prompt reads and runs statements from the process's terminal until .quit or
// Ctrl-D. Errors and Ctrl-C only end the statement.
func (s *Shell) Prompt(ctx context.Context) error {
	// Between statements a signal has nothing to cancel, and must not kill.
	stray := make(chan os.Signal, 1)
	signal.Notify(stray, os.Interrupt)
	defer signal.Stop(stray)

	s.greet(ctx)
	read := s.plainReader()
	if terminal.ScreenOf(os.Stdout).IsTerminal() && os.Getenv("TERM") != "dumb" {
		read = s.newEditor(ctx).read
	}
	for {
		input, err := read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		err = Interruptible(ctx, func(ctx context.Context) error { return s.Run(ctx, strings.NewReader(input), "") })
		if errors.Is(err, ErrQuit) || errors.Is(err, errTerminated) || errors.Is(err, syscall.EPIPE) {
			return err
		}
		if errors.Is(err, errInterrupted) {
			s.Log.Note("") // ends the line where the terminal echoed ^C
		}
		if err != nil {
			s.Log.Error(err)
		}
	}
}

func (s *Shell) greet(ctx context.Context) {
	s.Log.Note(fmt.Sprintf("sqlstat %s on %s. End SQL with a semicolon; .help lists the commands.", version.String(), s.DB.Engine))
	tables, _ := s.DB.Tables(ctx) // the prompt works without this list
	var names []string
	for _, t := range tables {
		if !database.IsMetadata(t.Name) {
			names = append(names, t.Name)
		}
	}
	if len(names) > 0 {
		s.Log.Note(terminal.Truncate("Tables: "+strings.Join(names, ", "), 200))
	}
}

// plainReader stands in for the line editor where that cannot draw.
func (s *Shell) plainReader() func() (string, error) {
	lines := bufio.NewReader(os.Stdin)
	return func() (input string, err error) {
		for p := prompt; ; p = continuationPrompt {
			fmt.Fprint(os.Stderr, p)
			line, err := lines.ReadString('\n')
			if input += line; err != nil || script.Complete(input, s.DB.Engine.Dialect()) {
				return input, err
			}
		}
	}
}
