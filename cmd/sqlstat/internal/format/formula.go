package format

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
)

// A signed number or a lone sign computes nothing, and is a common answer.
var harmless = regexp.MustCompile(`^[+-]((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)?$`)

// isFormula reports whether a spreadsheet that opens a CSV file may run text.
// It allows for one that skips leading space or takes the full-width signs.
func isFormula(text string) bool {
	text = strings.TrimSpace(text)
	first, _ := utf8.DecodeRuneInString(text)
	return strings.ContainsRune("=+-@＝＋－＠", first) && !harmless.MatchString(text)
}

// Guard returns a writer that puts an apostrophe before each name and text that
// a spreadsheet would run. Formats other than CSV and TSV pass unchanged.
func (f Format) Guard(w result.Writer) result.Writer {
	return f.onFormula(w, func(text string) string { return "'" + text })
}

// Watch is like [Format.Guard], but changes nothing and calls found instead.
func (f Format) Watch(w result.Writer, found func(text string)) result.Writer {
	return f.onFormula(w, func(text string) string {
		found(text)
		return text
	})
}

func (f Format) onFormula(w result.Writer, replace func(string) string) result.Writer {
	if f != CSV && f != TSV {
		return w
	}
	return &formulaWriter{Writer: w, replace: replace}
}

// formulaWriter passes a result on with each formula replaced.
type formulaWriter struct {
	result.Writer
	replace func(formula string) string
	row     []result.Value // a copy, as the caller's slice is not ours to change
}

func (w *formulaWriter) Begin(columns []string) error {
	columns = slices.Clone(columns)
	for i, name := range columns {
		if isFormula(name) {
			columns[i] = w.replace(name)
		}
	}
	return w.Writer.Begin(columns)
}

func (w *formulaWriter) Row(values []result.Value) error {
	w.row = append(w.row[:0], values...)
	for i, v := range w.row {
		if v.Kind == result.KindText && isFormula(v.String()) {
			w.row[i] = result.Text(w.replace(v.String()))
		}
	}
	return w.Writer.Row(w.row)
}
