package table

import "fmt"

// AppendJSONString appends text as a JSON string, for a cell that holds a list.
// Unlike encoding/json, it leaves "A & B" readable.
func AppendJSONString(dst, text []byte) []byte {
	dst = append(dst, '"')
	for _, b := range text {
		switch {
		case b == '"' || b == '\\':
			dst = append(dst, '\\', b)
		case b < ' ':
			dst = fmt.Appendf(dst, `\u%04x`, b)
		default:
			dst = append(dst, b)
		}
	}
	return append(dst, '"')
}
