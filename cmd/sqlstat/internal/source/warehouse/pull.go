package warehouse

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/category"
)

// Pull writes the result of a query as JSON for the loader. It takes the form
// {"columns": […], "data": [[…], …]}, which keeps the columns of an empty result.
func (w Warehouse) Pull(ctx context.Context, sql string, to io.Writer) error {
	defer w.Log.Done()
	from := "(" + ownLines(strings.TrimRight(sql, "; \t\r\n")) + ")"
	columns, err := w.Describe(ctx, from)
	if err != nil {
		return err
	}
	q, line := Select{From: from + " AS " + alias("pulled")}, []byte(`{"columns": [`)
	for i, c := range columns {
		if slices.ContainsFunc(columns[:i], func(earlier Column) bool { return earlier.Name == c.Name }) {
			return fmt.Errorf("two columns are named %q; give each a name of its own with AS", c.Name)
		}
		q.Values = append(q.Values, named(fmt.Sprint("x", i), w.Text(c)))
		line = appendValue(line, i, Text, category.Text(c.Name))
	}
	out, rows := bufio.NewWriter(to), 0
	out.Write(append(line, `], "data": [`...)) //nolint:errcheck // Flush reports it
	err = w.ask(ctx, "Pulling", q, func(r *row) error {
		if line = line[:0]; rows > 0 {
			line = append(line, ',')
		}
		line = append(line, "\n["...)
		for i, c := range columns {
			line = appendValue(line, i, c.Kind, c.level(r.text()))
		}
		if rows++; rows%4096 == 0 {
			w.Log.Progress("Pulling: " + terminal.Count(rows, "row"))
		}
		_, err := out.Write(append(line, ']'))
		return err
	})
	if err != nil {
		return err
	}
	out.WriteString("]}\n") //nolint:errcheck // Flush reports it
	return out.Flush()
}

// appendValue appends element i of an array.
func appendValue(line []byte, i int, kind Kind, level category.Level) []byte {
	if i > 0 {
		line = append(line, ',')
	}
	switch text, isText := level.Text(); {
	case level.IsMissing():
		return append(line, "null"...)
	case !isText:
		return append(line, level.String()...)
	case kind == Number: // inf or -inf
		return append(line, strings.Replace(text, "inf", "Infinity", 1)...)
	default:
		line, _ = jsontext.AppendQuote(line, text) // a level's text is valid UTF-8
		return line
	}
}
