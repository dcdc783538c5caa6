package format

import (
	"bufio"
	"fmt"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
)

// jsonWriter writes an object a line, inside one array or bare.
type jsonWriter struct {
	out     *bufio.Writer
	array   bool
	keys    []string
	started bool
}

func (w *jsonWriter) Begin(columns []string) error {
	w.keys = unique(columns)
	return nil
}

func (w *jsonWriter) Row(values []result.Value) error {
	line := w.out.AvailableBuffer()
	switch {
	case !w.array:
	case w.started:
		line = append(line, ",\n"...)
	default:
		line = append(line, '[')
	}
	w.started = true
	line = result.AppendRecord(line, w.keys, values)
	if !w.array {
		line = append(line, '\n')
	}
	_, err := w.out.Write(line)
	return err
}

func (w *jsonWriter) End() error {
	if !w.array {
		return nil
	}
	end := "]\n"
	if !w.started {
		end = "[]\n"
	}
	_, err := w.out.WriteString(end)
	return err
}

// unique renames the repeats of a name to name_1, name_2 and so on, because
// JSON readers keep only one value for each key.
func unique(names []string) []string {
	taken := make(map[string]bool, len(names))
	for _, name := range names {
		taken[name] = true
	}
	seen := make(map[string]bool, len(names))
	keys := make([]string, len(names))
	for i, name := range names {
		key := name
		for n := 1; seen[name] && taken[key]; n++ {
			key = fmt.Sprintf("%s_%d", name, n)
		}
		keys[i], taken[key], seen[name] = key, true, true
	}
	return keys
}
