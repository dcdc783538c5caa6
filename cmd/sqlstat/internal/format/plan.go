package format

import (
	"bufio"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// planWriter prints the drawing that DuckDB's EXPLAIN returns as it is, and
// passes any other result on.
type planWriter struct {
	result.Writer
	out    *bufio.Writer
	isPlan bool
}

func (w *planWriter) Begin(columns []string) error {
	w.isPlan = slices.Equal(columns, []string{"explain_key", "explain_value"})
	return w.Writer.Begin(columns)
}

func (w *planWriter) Row(values []result.Value) error {
	if !w.isPlan {
		return w.Writer.Row(values)
	}
	_, err := w.out.WriteString(terminal.EscapeExcept(values[1].String(), "\n"))
	return err
}

func (w *planWriter) End() error {
	if w.isPlan {
		return nil
	}
	return w.Writer.End()
}
