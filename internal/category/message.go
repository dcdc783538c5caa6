package category

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// This file words levels for errors and warnings.

// Quoted returns l as an SQL literal that is safe to show in a message: short, and without control characters.
func (l Level) Quoted() string {
	s := Clip(l.String())
	if l.kind != textLevel {
		return s
	}
	s = strconv.Quote(s)
	return "'" + strings.NewReplacer(`\"`, `"`, `\\`, `\`, "'", "''").Replace(s[1:len(s)-1]) + "'"
}

// Clip shortens a text for a message.
func Clip(s string) string {
	end := 60
	if len(s) <= end {
		return s
	}
	for end > 0 && !utf8.RuneStart(s[end]) {
		end--
	}
	return s[:end] + "…"
}

// List returns the first few levels for a message.
func List(levels []Level) string {
	const most = 12
	quoted := make([]string, min(len(levels), most))
	for i := range quoted {
		quoted[i] = levels[i].Quoted()
	}
	if len(levels) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(levels)-most)
	}
	return strings.Join(quoted, ", ")
}
