package result

import (
	"fmt"
	"math"
	"unicode"
	"unicode/utf8"
)

// AppendJSON appends the value as JSON. NaN and the infinities, for which JSON
// has no numbers, become strings.
func (v Value) AppendJSON(dst []byte) []byte {
	switch {
	case v.Kind == KindNull:
		return append(dst, "null"...)
	case v.Kind == KindText, math.IsNaN(v.Float), math.IsInf(v.Float, 0):
		return appendQuoted(dst, v.String())
	}
	return append(dst, v.String()...)
}

// List returns the JSON array of items.
func List(items []Value) Value {
	doc := []byte{'['}
	for i, item := range items {
		if i > 0 {
			doc = append(doc, ',')
		}
		doc = item.AppendJSON(doc)
	}
	return JSON(string(append(doc, ']')))
}

// Record returns the JSON object with the given fields, in their order.
func Record(names []string, values []Value) Value {
	return JSON(string(AppendRecord(nil, names, values)))
}

// AppendRecord appends what [Record] returns.
func AppendRecord(dst []byte, names []string, values []Value) []byte {
	dst = append(dst, '{')
	for i, name := range names {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = append(appendQuoted(dst, name), ':')
		dst = values[i].AppendJSON(dst)
	}
	return append(dst, '}')
}

// appendQuoted differs from encoding/json in escaping DEL and the C1 controls,
// which terminals act on, and in leaving <, > and & readable.
func appendQuoted(dst []byte, s string) []byte {
	dst = append(dst, '"')
	for _, r := range s {
		switch {
		case r == '"', r == '\\':
			dst = append(dst, '\\', byte(r))
		case r == '\n':
			dst = append(dst, `\n`...)
		case r == '\t':
			dst = append(dst, `\t`...)
		case unicode.IsControl(r):
			dst = fmt.Appendf(dst, `\u%04x`, r)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}
