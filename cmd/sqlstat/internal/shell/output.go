package shell

import (
	"context"
	"errors"
	"io"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/outfile"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/workbook"
)

// A redirect is the file of .output.
type redirect struct {
	file *outfile.File
	book *workbook.Results // nil unless the file is a workbook
	// restore is the format to go back to, if the file could not take it.
	restore format.Format
}

// out is where results go at the moment.
func (s *Shell) out() io.Writer {
	switch r := s.redirect; {
	case r == nil:
		return s.Out
	case r.book != nil:
		return r.book
	}
	return s.redirect.file.File
}

func (s *Shell) output(_ context.Context, args []string) error {
	if err := s.Finish(nil); err != nil || args[0] == "" || args[0] == "stdout" {
		return err
	}
	path := expandHome(args[0])
	if err := outfile.CheckDistinct(path, s.Inputs); err != nil {
		return err
	}
	// A workbook is a format and a file at once, so here the extension decides.
	named, err := format.ForFile(path)
	if s.Format == format.XLSX && (err != nil || named == format.HTML) {
		named = format.Table
	}
	file, err := outfile.Create(path)
	if err != nil {
		return err
	}
	s.redirect = &redirect{file: file}
	if named == format.XLSX || s.Format == format.XLSX {
		s.redirect.restore, s.Format = s.Format, named
	}
	if named == format.XLSX {
		s.redirect.book = workbook.New(file)
	}
	return nil
}

func (s *Shell) mode(_ context.Context, args []string) error {
	if args[0] == "" {
		return s.printText(string(s.Format) + "\n")
	}
	f, err := format.Parse(args[0])
	switch {
	case err != nil:
		return err
	case f == format.XLSX && s.Format != f:
		return errors.New("a workbook needs a file; start one with .output FILE.xlsx")
	case f != format.XLSX && s.Format == format.XLSX:
		return errors.New("results are going to a workbook, which holds no other format; first send them elsewhere with .output")
	}
	s.Format = f
	return nil
}

// Finish ends a redirection by .output, keeping its file unless the session
// failed with err. It returns the session's error or else the file's.
func (s *Shell) Finish(err error) error {
	if errors.Is(err, ErrQuit) {
		err = nil
	}
	r := s.redirect
	if s.redirect = nil; r == nil {
		return err
	}
	if r.restore != "" {
		s.Format = r.restore
	}
	if r.book != nil {
		err = r.book.Finish(err)
	}
	return r.file.Finish(err)
}
