// Package result describes query results in terms that belong to neither an
// engine nor an output format.
package result

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Writer receives one result: Begin, any number of rows, then End.
type Writer interface {
	Begin(columns []string) error
	// Row must not keep the slice, which the caller reuses.
	Row(values []Value) error
	End() error
}

// Write sends a result that is already in memory to w.
func Write(w Writer, columns []string, rows [][]Value) error {
	if err := w.Begin(columns); err != nil {
		return err
	}
	for _, row := range rows {
		if err := w.Row(row); err != nil {
			return err
		}
	}
	return w.End()
}

// Kind tells a format how to quote, align and round a value.
type Kind uint8

// The kinds of value.
const (
	KindNull  Kind = iota
	KindText       // also dates, blobs and whatever else prints as a string
	KindExact      // an integer or decimal of any size
	KindFloat
	KindJSON // a boolean, list, map or record, as valid JSON
)

// A Value is one cell. The zero Value is NULL.
type Value struct {
	Kind        Kind
	mayBeRecord bool    // see TextOrRecord
	Float       float64 // for KindFloat
	text        string
}

// Text returns a string value.
func Text(s string) Value { return Value{Kind: KindText, text: s} }

// TextOrNull returns a string value, or NULL if s is empty.
func TextOrNull(s string) Value {
	if s == "" {
		return Value{}
	}
	return Text(s)
}

// Exact returns the number that digits spells.
func Exact(digits string) Value { return Value{Kind: KindExact, text: digits} }

// Int returns an integer value.
func Int(n int64) Value { return Exact(strconv.FormatInt(n, 10)) }

// Float returns a floating-point value.
func Float(f float64) Value { return Value{Kind: KindFloat, Float: f} }

// FloatOrNull returns a floating-point value, or NULL if f is NaN.
func FloatOrNull(f float64) Value {
	if math.IsNaN(f) {
		return Value{}
	}
	return Float(f)
}

// Bool returns true or false.
func Bool(b bool) Value { return JSON(strconv.FormatBool(b)) }

// JSON returns the value that doc, which must be valid JSON, encodes.
func JSON(doc string) Value { return Value{Kind: KindJSON, text: doc} }

// Blob returns b as text in DuckDB's notation, with \xNN for each byte that is
// not plain ASCII.
func Blob(b []byte) Value {
	var s strings.Builder
	for _, c := range b {
		if c < ' ' || c > '~' || c == '\\' {
			fmt.Fprintf(&s, `\x%02X`, c)
		} else {
			s.WriteByte(c)
		}
	}
	return Text(s.String())
}

// String returns the value in full, unquoted. NULL is the empty string.
func (v Value) String() string {
	if v.Kind != KindFloat {
		return v.text
	}
	switch abs := math.Abs(v.Float); {
	case math.IsNaN(abs):
		return "nan"
	case math.IsInf(v.Float, 1):
		return "inf"
	case math.IsInf(v.Float, -1):
		return "-inf"
	case abs != 0 && (abs < 1e-4 || abs >= 1e16):
		return strconv.FormatFloat(v.Float, 'e', -1, 64)
	case abs == math.Trunc(abs):
		return strconv.FormatFloat(v.Float, 'f', 1, 64)
	}
	return strconv.FormatFloat(v.Float, 'f', -1, 64)
}

// Rounded is String for human readers. A float keeps six significant digits
// and its whole part, so a tiny p-value never turns into 0.
func (v Value) Rounded() string {
	if v.Kind != KindFloat {
		return v.text
	}
	short := strconv.FormatFloat(v.Float, 'g', 6, 64)
	if abs := math.Abs(v.Float); abs >= 1e5 && abs < 1e16 {
		short = strconv.FormatFloat(v.Float, 'f', 1, 64)
	}
	if f, err := strconv.ParseFloat(short, 64); err == nil {
		v.Float = f
	}
	return v.String()
}
