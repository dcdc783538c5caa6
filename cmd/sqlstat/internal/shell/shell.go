// Package shell runs SQL and dot commands, from scripts or at a prompt.
package shell

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/script"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// A Shell is a session on one database.
type Shell struct {
	DB     *database.DB
	Out    io.Writer
	Format format.Format
	Log    *terminal.Log

	timer bool
}

// RunFile runs the script at path.
func (s *Shell) RunFile(ctx context.Context, path string) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	return s.Run(ctx, f, path)
}

// Run runs a script up to its first error. If the script has a name, the error
// starts with the name and the line.
func (s *Shell) Run(ctx context.Context, r io.Reader, name string) error {
	for stmt, err := range script.Statements(r, s.DB.Engine.Dialect()) {
		if err != nil {
			return err
		}
		if err := s.execute(ctx, stmt); err != nil {
			if name != "" {
				return fmt.Errorf("%s:%d: %w", name, stmt.Line, err)
			}
			return err
		}
	}
	return nil
}

func (s *Shell) execute(ctx context.Context, stmt script.Statement) error {
	start := time.Now()
	err := s.Format.Print(s.Out, func(w result.Writer) error { return s.DB.Run(ctx, stmt, w) })
	if s.timer {
		s.Log.Note(fmt.Sprintf("Run time: %.3f s", time.Since(start).Seconds()))
	}
	return err
}
