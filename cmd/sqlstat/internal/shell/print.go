package shell

import (
	"cmp"
	"fmt"
	"io"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/format"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// onScreen reports whether a person, and no program, reads the results.
func (s *Shell) onScreen() bool {
	return s.Format == format.Table && terminal.ScreenOf(s.out()).IsTerminal()
}

// print writes the result that produce sends. Every result goes through here.
func (s *Shell) print(fit format.Fit, produce func(result.Writer) error) error {
	formulas, first := 0, ""
	err := s.Format.Print(s.out(), fit, func(w result.Writer) error {
		switch {
		case s.SafeCSV:
			w = s.Format.Guard(w)
		case s.OutIsFile || s.redirect != nil:
			w = s.Format.Watch(w, func(text string) { formulas, first = formulas+1, cmp.Or(first, text) })
		}
		return produce(w)
	})
	if err == nil && formulas > 0 {
		s.Log.Note(fmt.Sprintf("warning: a spreadsheet would run %s of the output as a formula, such as %q; --safe-csv keeps such cells as text",
			terminal.Count(formulas, "cell"), terminal.Truncate(first, 40)))
	}
	return err
}

// printRows prints a result of a dot command, with none of its rows left out.
func (s *Shell) printRows(columns []string, rows [][]result.Value) error {
	return s.printFitted(format.Fit{AllRows: true}, columns, rows)
}

func (s *Shell) printFitted(fit format.Fit, columns []string, rows [][]result.Value) error {
	return s.print(fit, func(w result.Writer) error { return result.Write(w, columns, rows) })
}

// printParagraph prints lines that go with a table, as text in its format.
func (s *Shell) printParagraph(lines ...string) error {
	return s.Format.Paragraph(s.out(), lines...)
}

func (s *Shell) printText(text string) error {
	_, err := io.WriteString(s.out(), terminal.EscapeExcept(text, "\n\t"))
	return err
}
