package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/outfile"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/shell"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/workbook"
)

// errAborted stands as the outcome until there is one, so that a panic too
// discards unfinished output.
var errAborted = errors.New("aborted")

// run gives the session its output, which is kept only if all goes well.
func (c *config) run(ctx context.Context, stdin io.Reader, stdout io.Writer, log *terminal.Log) (err error) {
	sh := &shell.Shell{Out: stdout, Format: c.format, Log: log, Loading: c.loading, Inputs: c.inputs(), SafeCSV: c.safeCSV}
	if c.output != "" {
		f, createErr := outfile.Create(c.output)
		if createErr != nil {
			return createErr
		}
		defer func() { err = f.Finish(err) }()
		sh.Out, sh.OutIsFile = f.File, true
	}
	if c.format == format.XLSX && terminal.ScreenOf(sh.Out).IsTerminal() {
		return errors.New("a workbook cannot be shown on a terminal; name a file, as in -o results.xlsx")
	}
	if c.format == format.XLSX && !c.counting {
		book := workbook.New(sh.Out)
		defer func() { err = book.Finish(err) }()
		sh.Out = book
	}
	defer func() { err = sh.Finish(err) }()
	err = errAborted
	return c.session(ctx, sh, stdin)
}

func (c *config) session(ctx context.Context, sh *shell.Shell, stdin io.Reader) (err error) {
	if c.counting && c.from.url != nil {
		return shell.Interruptible(ctx, func(ctx context.Context) error { return c.runRemoteReport(ctx, sh) })
	}
	if err := c.open(ctx, sh, stdin); err != nil {
		return err
	}
	defer func() {
		if closeErr := sh.DB.Close(); closeErr != nil && (err == nil || errors.Is(err, shell.ErrQuit)) {
			err = closeErr
		}
	}()
	if c.counting {
		return shell.Interruptible(ctx, func(ctx context.Context) error { return c.runReport(ctx, sh) })
	}
	if len(c.scripts) == 0 && !c.loadsStdin() && terminal.IsKeyboard(stdin) {
		return sh.Prompt(ctx)
	}
	return shell.Interruptible(ctx, func(ctx context.Context) error { return c.runScripts(ctx, sh, stdin) })
}

// open opens the database and loads the files. After a failure no new database
// file is left behind.
func (c *config) open(ctx context.Context, sh *shell.Shell, stdin io.Reader) (err error) {
	_, statErr := os.Lstat(c.dbPath)
	if c.counting && len(c.sources) == 0 && statErr != nil {
		return fmt.Errorf("cannot find the file %s, or the database %s", c.table, c.dbPath)
	}
	if sh.DB, err = database.Open(ctx, c.engine, c.dbPath); err != nil {
		return err
	}
	for i, source := range c.sources {
		if source.Path == stdinPath {
			c.sources[i].Reader = stdin
		}
	}
	if c.counting && c.dbPath == "" && c.design.Where == "" {
		sh.DB.Stage()
	}
	err = shell.Interruptible(ctx, func(ctx context.Context) error {
		if c.counting && len(c.sources) > 0 {
			if err := sh.DB.UseOneThread(ctx); err != nil {
				return err
			}
		}
		return c.load(ctx, sh)
	})
	if err != nil {
		sh.DB.Close()
		if c.dbPath != "" && errors.Is(statErr, fs.ErrNotExist) {
			os.Remove(c.dbPath)
		}
	}
	return err
}

func (c *config) runScripts(ctx context.Context, sh *shell.Shell, stdin io.Reader) (err error) {
	if len(c.scripts) == 0 && !c.loadsStdin() {
		c.scripts = []scriptArg{stdinScript}
	}
	for _, s := range c.scripts {
		switch {
		case s == stdinScript:
			err = sh.Run(ctx, cancelable(ctx, stdin), "stdin")
		case s.isPath:
			err = sh.RunFile(ctx, s.text)
		default:
			err = sh.Run(ctx, strings.NewReader(s.text), "")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// cancelable returns a reader that stops waiting for r when ctx is done.
func cancelable(ctx context.Context, r io.Reader) io.Reader {
	pr, pw := io.Pipe()
	context.AfterFunc(ctx, func() { pw.CloseWithError(ctx.Err()) })
	go func() {
		_, err := io.Copy(pw, r)
		pw.CloseWithError(err)
	}()
	return pr
}
