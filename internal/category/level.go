// Package category holds the values that rows are counted by: what makes two of them the same
// level, the order of a column's levels, and a dictionary that numbers them.
//
// The aggregates package exports [Level] under its own name, so a method of it is public for good.
// That is why the operations that only this module needs are functions.
package category

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Level is one SQL scalar: a number or a text. Two levels are the same category exactly
// when they are ==, so Int(1) == Float(1). The zero Level is a missing value.
type Level struct {
	kind levelKind
	bits uint64 // an int64 or a float64; for a wide number, the nearest float64
	text string // a text, or the digits of a wide number
}

// Every number has one representation: the first of these kinds that holds it.
type levelKind uint8

const (
	missingLevel levelKind = iota
	intLevel
	floatLevel
	wideLevel // has digits that a float64 would lose
	textLevel
)

// The table format writes infinities as text, so that is what they are throughout.
var positiveInfinity, negativeInfinity = Text("inf"), Text("-inf")

// Int returns the level of an integer. A boolean is 0 or 1.
func Int(n int64) Level { return Level{kind: intLevel, bits: uint64(n)} }

// Text returns the level of a text, which is compared by its bytes.
func Text(s string) Level { return Level{kind: textLevel, text: s} }

// Blob returns the level of a blob: its upper-case hex text, as SQL's hex() gives it.
func Blob(b []byte) Level { return Text(fmt.Sprintf("%X", b)) }

// Float returns the level of a float. NaN is missing.
func Float(f float64) Level {
	switch {
	case math.IsNaN(f):
		return Level{}
	case math.IsInf(f, 1):
		return positiveInfinity
	case math.IsInf(f, -1):
		return negativeInfinity
	case f == math.Trunc(f) && f >= -0x1p63 && f < 0x1p63:
		return Int(int64(f))
	}
	return Level{kind: floatLevel, bits: math.Float64bits(f)}
}

// Numbered returns the levels 0, 1, …, n−1.
func Numbered(n int) []Level {
	levels := make([]Level, n)
	for i := range levels {
		levels[i] = Int(int64(i))
	}
	return levels
}

// Own returns l with a copy of its text, which may point into an engine's buffer.
func Own(l Level) Level {
	l.text = strings.Clone(l.text)
	return l
}

// IsMissing reports whether l is NULL or NaN.
func (l Level) IsMissing() bool { return l.kind == missingLevel }

// Int returns the value of a level that is a 64-bit integer.
func (l Level) Int() (int64, bool) { return int64(l.bits), l.kind == intLevel }

// Text returns the value of a level that is a text.
func (l Level) Text() (string, bool) { return l.text, l.kind == textLevel }

// String returns a text as it is, a number's digits, or "NULL".
func (l Level) String() string {
	switch l.kind {
	case missingLevel:
		return "NULL"
	case intLevel:
		return strconv.FormatInt(int64(l.bits), 10)
	case floatLevel:
		return floatDecimal(Nearest(l)).String()
	}
	return l.text
}

func (l Level) isNumber() bool { return l.kind != missingLevel && l.kind != textLevel }

func (l Level) isInfinity() bool { return l == positiveInfinity || l == negativeInfinity }

// Outcome reads a level of a binary column.
func Outcome(l Level) (success, ok bool) {
	if l.kind == intLevel {
		return l.bits == 1, l.bits <= 1
	}
	if l.kind != textLevel || len(l.text) > len("false") {
		return false, false
	}
	switch strings.ToLower(l.text) {
	case "yes", "y", "true", "t", "1":
		return true, true
	case "no", "n", "false", "f", "0":
		return false, true
	}
	return false, false
}
