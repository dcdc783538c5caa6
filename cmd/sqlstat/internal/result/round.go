package result

import (
	"encoding/json"
	"regexp"
	"strconv"
	"strings"
)

// TextOrRecord returns a string value from an engine that has no type for
// records. It is text in every format, but [Value.Brief] takes it for a record
// if it spells one, or a list of them.
func TextOrRecord(s string) Value {
	v := Text(s)
	v.mayBeRecord = strings.HasPrefix(s, `{"`) || strings.HasPrefix(s, `[{"`)
	return v
}

// stringOrFraction matches strings too, so as to pass over the digits in them.
var stringOrFraction = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|-?\d+[.eE][\d.eE+-]*`)

// Brief returns v with the fractions inside a list or record cut down as by
// [Value.Rounded]. Any other value comes back unchanged.
func (v Value) Brief() Value {
	if v.Kind == KindJSON || v.mayBeRecord && json.Valid([]byte(v.text)) {
		v.text = stringOrFraction.ReplaceAllStringFunc(v.text, roundToken)
	}
	return v
}

func roundToken(token string) string {
	f, err := strconv.ParseFloat(token, 64)
	if err != nil { // a string, or a number beyond the floats
		return token
	}
	if rounded := Float(f).Rounded(); rounded != Float(f).String() {
		return rounded
	}
	return token
}
