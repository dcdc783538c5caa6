package category

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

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
