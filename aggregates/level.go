package aggregates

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
		return floatDecimal(l.float()).String()
	}
	return l.text
}

// Quoted returns l as an SQL literal that is safe to show in a message: short, and without control characters.
func (l Level) Quoted() string {
	s := clip(l.String())
	if l.kind != textLevel {
		return s
	}
	s = strconv.Quote(s)
	return "'" + strings.NewReplacer(`\"`, `"`, `\\`, `\`, "'", "''").Replace(s[1:len(s)-1]) + "'"
}

func clip(s string) string {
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

// float returns the nearest float64 of a number.
func (l Level) float() float64 {
	if l.kind == intLevel {
		return float64(int64(l.bits))
	}
	return math.Float64frombits(l.bits)
}

// asNumber returns l if it is a number, or the number that its text spells.
func (l Level) asNumber() (Level, bool) {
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
	if c := cmp.Compare(a.float(), b.float()); c != 0 {
		return c
	}
	da, _ := parseDecimal(a.String())
	db, _ := parseDecimal(b.String())
	return da.compare(db)
}

// outcome reads a level of a binary column.
func (l Level) outcome() (success, ok bool) {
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
