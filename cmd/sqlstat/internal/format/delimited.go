package format

import (
	"bufio"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// delimitedWriter writes RFC 4180 text. Unlike encoding/csv it quotes the empty
// string, which would otherwise read back as NULL.
type delimitedWriter struct {
	out       *bufio.Writer
	separator string
	escape    bool
}

func (w *delimitedWriter) Begin(columns []string) error {
	header := make([]result.Value, len(columns))
	for i, name := range columns {
		header[i] = result.Text(name)
	}
	return w.Row(header)
}

func (w *delimitedWriter) Row(values []result.Value) error {
	line := w.out.AvailableBuffer()
	for i, v := range values {
		if i > 0 {
			line = append(line, w.separator...)
		}
		if v.Kind != result.KindNull {
			line = append(line, w.field(v.String())...)
		}
	}
	_, err := w.out.Write(append(line, '\n'))
	return err
}

func (w *delimitedWriter) field(s string) string {
	if w.escape {
		s = terminal.Escape(s)
	}
	padded := strings.TrimSpace(s) != s
	if s == "" || padded || strings.Contains(s, w.separator) || strings.ContainsAny(s, "\"\r\n") {
		return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return s
}

func (w *delimitedWriter) End() error { return nil }
