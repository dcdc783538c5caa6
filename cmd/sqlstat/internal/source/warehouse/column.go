package warehouse

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/spelling"
)

// A Column is a column on a server.
type Column struct {
	Name string
	Type string // in the server's terms, for its dialect
	Kind Kind
}

// A Kind says how to read the text of a column's values.
type Kind uint8

// The kinds. Booleans, enums and dates are text, as they are in a loaded file.
const (
	Text Kind = iota
	Number
	Timestamp // its fraction of a second may end in zeros
	Nested
)

// level returns the level that a value would have in a table loaded from a file.
func (c Column) level(text string) category.Level {
	switch {
	case c.Kind == Number:
		if level, ok := category.Number(text); ok {
			return level
		}
		if f, err := strconv.ParseFloat(text, 64); err == nil { // an infinity or NaN
			return category.Float(f)
		}
		return category.Level{}
	case c.Kind == Timestamp && strings.Contains(text, "."):
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	case !utf8.ValidString(text):
		return category.Blob([]byte(text))
	}
	if text = spelling.Trim(text); text == "" {
		return category.Level{}
	}
	return category.Text(spelling.Newlines(text))
}
