package catalog

import (
	"math"
	"math/big"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sqlstat/sqlstat/internal/category"
)

// A Type is the SQL type of a result or of a record's field.
type Type uint8

// The types. The zero Type is that of a NULL [Value].
const (
	NumberType Type = iota + 1 // DOUBLE
	WholeType                  // an integer that may pass 64 bits
	TextType
	RecordType // a STRUCT in DuckDB, a JSON object in SQLite
	ListType   // a list of records
)

// A Field describes one field of a record.
type Field struct {
	Name string
	Type Type
}

// A Value is a result. The zero Value is NULL; Type says which other field is set.
type Value struct {
	Type   Type
	Number float64
	Whole  *big.Int
	Text   string
	Items  []Value // a record's fields in the order of [Function.Fields], or a list's records
}

// numberValue turns the stats package's NaN, for undefined, into NULL.
func numberValue(f float64) Value {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return Value{}
	}
	return Value{Type: NumberType, Number: f + 0} // adding 0 turns -0 into 0
}

func textValue(s string) Value { return Value{Type: TextType, Text: s} }

// noteValue is NULL when there is nothing to say.
func noteValue(s string) Value {
	if s == "" {
		return Value{}
	}
	return textValue(s)
}

func levelValue(l category.Level) Value {
	if l.IsMissing() {
		return Value{}
	}
	return textValue(l.String())
}

// AppendJSON appends v as JSON. Fields are those of the function that returned it.
func (v Value) AppendJSON(b []byte, fields []Field) []byte {
	switch v.Type {
	case NumberType:
		start := len(b)
		b = jsontext.AppendFloat(b, v.Number, 64)
		// Without a point SQLite would read an integer, and divide it as one.
		if !slices.Contains(b[start:], '.') && !slices.Contains(b[start:], 'e') {
			b = append(b, ".0"...)
		}
		return b
	case WholeType:
		return v.Whole.Append(b, 10)
	case TextType:
		b, _ = jsontext.AppendQuote(b, v.Text) // a label that is not UTF-8 shows U+FFFD
		return b
	case RecordType:
		b = append(b, '{')
		for i, item := range v.Items {
			if i > 0 {
				b = append(b, ',')
			}
			b = item.AppendJSON(append(append(append(b, '"'), fields[i].Name...), `":`...), nil)
		}
		return append(b, '}')
	case ListType:
		b = append(b, '[')
		for i, item := range v.Items {
			if i > 0 {
				b = append(b, ',')
			}
			b = item.AppendJSON(b, fields)
		}
		return append(b, ']')
	}
	return append(b, "null"...)
}
