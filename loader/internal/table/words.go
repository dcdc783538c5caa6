package table

import (
	"fmt"
	"strings"
)

// Damaged returns the error for a file that breaks the rules of its format.
func Damaged(format string, args ...any) error {
	return fmt.Errorf("%w, so the file is truncated or damaged; get a fresh copy", fmt.Errorf(format, args...))
}

// Count returns "1 row" or "2 rows".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// List quotes the first few items for a message of one line.
func List(items ...string) string {
	const shown, width = 6, 60
	var quoted []string
	for _, item := range items[:min(len(items), shown)] {
		if runes := []rune(item); len(runes) > width {
			item = string(runes[:width]) + "…"
		}
		quoted = append(quoted, fmt.Sprintf("%q", item))
	}
	list := strings.Join(quoted, ", ")
	if len(items) > shown {
		list += fmt.Sprintf(" and %d more", len(items)-shown)
	}
	return list
}

// Columns returns `column "a"` or `columns "a", "b"`.
func Columns(names []string) string {
	if len(names) == 1 {
		return "column " + List(names...)
	}
	return "columns " + List(names...)
}
