// Package category holds the values that rows are counted by: what makes two of them the same
// level, the order of a column's levels, and a dictionary that numbers them.
//
// The aggregates package exports [Level] under its own name, so a method of it is public for good.
// That is why the operations that only this module needs are functions.
package category

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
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

// Number returns the level of a number in decimal notation, with every digit kept.
// It reports false if s does not spell a number.
func Number(s string) (Level, bool) {
	if n, err := strconv.ParseInt(s, 10, 64); err == nil {
		return Int(n), true
	}
	d, ok := parseDecimal(s)
	if !ok {
		return Level{}, false
	}
	s = d.String()
	if n, err := strconv.ParseInt(s, 10, 64); err == nil {
		return Int(n), true
	}
	f, _ := strconv.ParseFloat(s, 64) // out of range gives the infinity or 0 that sorts rightly
	if l := Float(f); l.kind == floatLevel && l.String() == s {
		return l, true
	}
	return Level{kind: wideLevel, bits: math.Float64bits(f), text: s}, true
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

func (l Level) isNumber() bool { return l.kind != missingLevel && l.kind != textLevel }

func (l Level) isInfinity() bool { return l == positiveInfinity || l == negativeInfinity }

// Nearest returns the float64 nearest to a level that is a number.
func Nearest(l Level) float64 {
	if l.kind == intLevel {
		return float64(int64(l.bits))
	}
	return math.Float64frombits(l.bits)
}

// Finite returns the finite number that l is or spells.
func Finite(l Level) (float64, bool) {
	number, ok := AsNumber(l)
	return Nearest(number), ok && !math.IsInf(Nearest(number), 0)
}

// AsNumber returns l if it is a number, or the number that its text spells.
func AsNumber(l Level) (Level, bool) {
	if l.kind == textLevel {
		return Number(strings.TrimSpace(l.text))
	}
	return l, l.isNumber()
}

// compareNumbers orders two numbers by their exact values.
func compareNumbers(a, b Level) int {
	if a.kind == intLevel && b.kind == intLevel {
		return cmp.Compare(int64(a.bits), int64(b.bits))
	}
	if c := cmp.Compare(Nearest(a), Nearest(b)); c != 0 {
		return c
	}
	da, _ := parseDecimal(a.String())
	db, _ := parseDecimal(b.String())
	return da.compare(db)
}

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
