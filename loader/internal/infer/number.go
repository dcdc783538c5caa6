package infer

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A shape is a way to spell a number. A set of shapes is their bitwise or.
type shape uint16

const (
	whole        shape = 1 << iota // 12
	hugeWhole                      // 9007199254740993: fits an integer, but no float
	exponent                       // 1e5, Inf
	point                          // 1.5
	pointOrGroup                   // 1.234: or a thousand and more, where commas are decimal
	comma                          // 0,5 and 1.234,5
	commaOrGroup                   // 1,234: or a thousand and more
	commaOrList                    // 1,3: or two ticked boxes
	word                           // no number

	anyPoint = point | pointOrGroup
	anyComma = comma | commaOrGroup | commaOrList
)

// shapeOf classifies trimmed text. What a number would change is a word: 007,
// the telephone number +4930123456, or an ID too long for 64 bits.
func shapeOf(s string) shape {
	unsigned := s
	if s[0] == '-' || s[0] == '+' {
		unsigned = s[1:]
	}
	integer, rest := cutDigits(unsigned)
	switch {
	case integer == "" && isInfinity(rest):
		return exponent
	case len(integer) > 1 && integer[0] == '0':
		return word
	case rest == "":
		return wholeShape(s, integer)
	case rest[0] != '.' && rest[0] != ',':
		return checked(exponent, s, integer != "" && isExponent(rest))
	}
	fraction, tail := cutDigits(rest[1:])
	switch {
	case tail != "" && groupedComma.MatchString(unsigned):
		return checked(comma, s, true)
	case fraction == "" || tail != "" && !isExponent(tail):
		return word
	}
	mayGroup := tail == "" && len(fraction) == 3 && len(integer) <= 3 && integer != "" && integer != "0"
	mayList := tail == "" && s == unsigned && integer != "" && integer != "0" && fraction[0] != '0' && len(integer) <= 2 && len(fraction) <= 2
	switch {
	case rest[0] == '.' && mayGroup:
		return pointOrGroup
	case rest[0] == '.':
		return checked(point, s, true)
	case mayGroup:
		return commaOrGroup
	case mayList && isChoicePair(integer, fraction):
		return commaOrList
	}
	return checked(comma, s, true)
}

var groupedComma = regexp.MustCompile(`^[1-9]\d{0,2}(\.\d{3})+,\d+$`)

func wholeShape(s, digits string) shape {
	const shortestPhoneNumber = 8
	n, err := strconv.ParseInt(s, 10, 64)
	switch {
	case err != nil || s[0] == '+' && len(digits) >= shortestPhoneNumber:
		return word
	case n > 1<<53 || n < -(1<<53):
		return hugeWhole
	}
	return whole
}

// checked returns sh if s is well formed and within the range of a float.
func checked(sh shape, s string, wellFormed bool) shape {
	const surelyInRange = 300
	if !wellFormed {
		return word
	}
	if len(s) < surelyInRange && !strings.ContainsAny(s, "eE") {
		return sh
	}
	if x := parseFloat(s, sh == comma); math.IsInf(x, 0) || x == 0 && strings.ContainsAny(s[:strings.IndexAny(s+"e", "eE")], "123456789") {
		return word
	}
	return sh
}

// parseFloat converts text that has the shape of a number.
func parseFloat(s string, decimalComma bool) float64 {
	if decimalComma {
		s = strings.Replace(strings.ReplaceAll(s, ".", ""), ",", ".", 1)
	}
	x, _ := strconv.ParseFloat(s, 64) // out of range, x is infinite
	return x
}

func cutDigits(s string) (digits, rest string) {
	i := 0
	for i < len(s) && '0' <= s[i] && s[i] <= '9' {
		i++
	}
	return s[:i], s[i:]
}

func isExponent(s string) bool {
	if len(s) < 2 || s[0] != 'e' && s[0] != 'E' {
		return false
	}
	s = s[1:]
	if s[0] == '-' || s[0] == '+' {
		s = s[1:]
	}
	digits, rest := cutDigits(s)
	return digits != "" && rest == ""
}

// isInfinity knows the spellings of R and pandas.
func isInfinity(s string) bool {
	return s == "Inf" || s == "inf"
}

// isChoicePair reports whether two numbers of one or two digits may be ticked
// boxes. They come in any order, but few lists are long enough for 37,5.
func isChoicePair(first, second string) bool {
	const longList = 30
	a, b := parseInt(first), parseInt(second)
	return a < b || b < a && a <= longList
}

// parseInt converts text that has the shape of a whole number.
func parseInt(s string) int64 {
	n, _ := strconv.ParseInt(s, 10, 64)
	return n
}
