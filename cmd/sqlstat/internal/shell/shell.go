// Package shell runs SQL and dot commands, from scripts or at a prompt.
//
// [Shell.Run] splits its input into statements. SQL goes to the database, and a dot command to its
// entry in commands.go. Every result is printed through print.go. [Shell.Prompt] feeds Run from a
// line editor (editor.go, complete.go).
package shell

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/script"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/loader"
)

// ErrQuit ends a script, and every script that is reading it, at .quit.
var ErrQuit = errors.New("quit")

// maxDepth stops a script that reads itself.
const maxDepth = 32

// A Shell is a session on one database. Call [Shell.Finish] when it is over.
type Shell struct {
	DB      *database.DB
	Out     io.Writer
	Format  format.Format
	Log     *terminal.Log
	Loading loader.Options
	Inputs  []string // the files that .output must not replace

	OutIsFile bool // Out is the file of -o
	SafeCSV   bool // guard the text that a spreadsheet would run

	redirect *redirect                 // set by .output
	designs  map[string]source.Options // by table; set by .design
	timer    bool
	depth    int // of scripts that are being read
}

// Load loads files, showing the loader's notes and progress.
func (s *Shell) Load(ctx context.Context, sources ...loader.Source) error {
	for _, file := range sources {
		// A file that cannot be read is for the loader to report.
		if engine, _ := database.EngineOf(file.Path); engine != "" {
			return fmt.Errorf("%s is a %s database; open it with --db", file.Path, engine)
		}
	}
	opts := s.Loading
	opts.Note = s.Log.Note
	opts.Progress = func(file string, rows int64) {
		s.Log.Progress(fmt.Sprintf("Loading %s: %s", file, terminal.Count(rows, "row")))
	}
	if len(sources) > 0 {
		s.Log.Progress("Loading " + sources[0].Path)
	}
	defer s.Log.Done()
	err := s.DB.Load(ctx, opts, sources...)
	if err == nil && len(sources) > 0 { // the patterns have matched, so a later file may lack their columns
		s.Loading.Optional = slices.Concat(opts.Missing, opts.Text)
	}
	return err
}

// RunFile runs the script at path.
func (s *Shell) RunFile(ctx context.Context, path string) error {
	if s.depth == maxDepth {
		return fmt.Errorf("scripts are nested %d deep; does %s read itself?", maxDepth, path)
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	s.depth++
	defer func() { s.depth-- }()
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
			if _, located := errors.AsType[*scriptError](err); located || name == "" {
				return err
			}
			return &scriptError{name, stmt.Line, err}
		}
	}
	return nil
}

type scriptError struct {
	name string
	line int
	err  error
}

func (e *scriptError) Error() string { return fmt.Sprintf("%s:%d: %v", e.name, e.line, e.err) }
func (e *scriptError) Unwrap() error { return e.err }

func (s *Shell) execute(ctx context.Context, stmt script.Statement) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if stmt.Dot {
		return s.runCommand(ctx, stmt.Text)
	}
	warning := s.DB.QuoteWarning(ctx, stmt.Text)
	start := time.Now()
	err := s.print(format.Fit{}, func(w result.Writer) error { return s.DB.Run(ctx, stmt, w) })
	if warning != "" { // below the result, where it does not scroll away
		s.Log.Note("warning: " + warning)
	}
	if s.timer {
		s.Log.Note(fmt.Sprintf("Run time: %.3f s", time.Since(start).Seconds()))
	}
	return err
}
