package category

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

// A decimal is the number sign × 0.digits × 10^point, with no zero at either end of digits.
// Unlike a big.Rat, it costs no more than its text when the exponent is huge.
type decimal struct {
	sign   int
	digits string
	point  int
}

// plainDigits is how far from the point a number is still written without an exponent.
// It covers 128-bit integers and DECIMAL(38, s).
const plainDigits = 40

func parseDecimal(s string) (decimal, bool) {
	d := decimal{sign: 1}
	if rest, negative := strings.CutPrefix(s, "-"); negative {
		s, d.sign = rest, -1
	} else {
		s = strings.TrimPrefix(s, "+")
	}
	if i := strings.IndexAny(s, "eE"); i >= 0 {
		exponent, err := strconv.ParseInt(s[i+1:], 10, 24)
		if err != nil {
			return decimal{}, false
		}
		s, d.point = s[:i], int(exponent)
	}
	whole, fraction, _ := strings.Cut(s, ".")
	all := whole + fraction
	if all == "" || strings.ContainsFunc(all, func(r rune) bool { return r < '0' || r > '9' }) {
		return decimal{}, false
	}
	significant := strings.TrimLeft(all, "0")
	if significant == "" {
		return decimal{}, true
	}
	d.point += len(significant) - len(fraction)
	d.digits = strings.TrimRight(significant, "0")
	return d, true
}

// floatDecimal returns the number that a finite float stands for: its shortest spelling, so that
// 0.1 is DECIMAL 0.1, but all the digits of a whole number that a 128-bit integer could equal.
func floatDecimal(f float64) decimal {
	format, precision := byte('e'), -1
	if f == math.Trunc(f) && math.Abs(f) < 0x1p128 {
		format, precision = 'f', 0
	}
	d, _ := parseDecimal(strconv.FormatFloat(f, format, precision, 64))
	return d
}

// String returns the one spelling of d, which is a JSON number.
func (d decimal) String() string {
	var s string
	switch {
	case d.sign == 0:
		return "0"
	case d.point > plainDigits || d.point < -plainDigits:
		s = strings.TrimSuffix(d.digits[:1]+"."+d.digits[1:], ".") + "e" + strconv.Itoa(d.point-1)
	case d.point <= 0:
		s = "0." + strings.Repeat("0", -d.point) + d.digits
	case d.point < len(d.digits):
		s = d.digits[:d.point] + "." + d.digits[d.point:]
	default:
		s = d.digits + strings.Repeat("0", d.point-len(d.digits))
	}
	if d.sign < 0 {
		return "-" + s
	}
	return s
}

func (d decimal) compare(e decimal) int {
	if d.sign != e.sign {
		return cmp.Compare(d.sign, e.sign)
	}
	return d.sign * cmp.Or(cmp.Compare(d.point, e.point), strings.Compare(d.digits, e.digits))
}
