package terminal

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Escape spells out whatever a terminal would obey instead of showing: control
// characters, overrides of the writing direction and bytes that are not UTF-8.
func Escape(s string) string { return EscapeExcept(s, "") }

// EscapeExcept is [Escape], but leaves the characters of keep alone.
func EscapeExcept(s, keep string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r == utf8.RuneError || isCommand(r) }) {
		return s
	}
	var b strings.Builder
	for s != "" {
		r, n := utf8.DecodeRuneInString(s)
		switch {
		case r == utf8.RuneError && n == 1:
			fmt.Fprintf(&b, `\x%02x`, s[0])
		case isCommand(r) && !strings.ContainsRune(keep, r):
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		default:
			b.WriteString(s[:n])
		}
		s = s[n:]
	}
	return b.String()
}

func isCommand(r rune) bool {
	return unicode.IsControl(r) || '\u2028' <= r && r <= '\u202e' || '\u2066' <= r && r <= '\u2069'
}

// Width returns the number of terminal columns that s fills.
func Width(s string) int {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return uniseg.StringWidth(s)
		}
	}
	return len(s)
}

// Truncate shortens s to width columns, ending it with an ellipsis if it did.
func Truncate(s string, width int) string {
	if Width(s) <= width {
		return s
	}
	return s[:fitting(s, width-1)] + "…"
}

var thousandsComma = regexp.MustCompile(`^\d,\d{3}\b`)

// Wrap breaks s into lines of at most width columns, after a space or a comma
// where there is one. It keeps a number such as 30,000 whole if it can.
func Wrap(s string, width int) []string {
	var lines []string
	for {
		n := fitting(s, max(width, 2))
		if n == len(s) || n == 0 {
			return append(lines, s)
		}
		i := strings.LastIndexAny(s[:n], " ,")
		if space := strings.LastIndexByte(s[:n], ' '); space > 0 && thousandsComma.MatchString(s[i-1:]) {
			i = space
		}
		if i > 0 && s[n] != ' ' {
			n = i + 1
		}
		lines = append(lines, strings.TrimRight(s[:n], " "))
		s = strings.TrimLeft(s[n:], " ")
	}
}

// fitting returns how many bytes of s fit in width columns.
func fitting(s string, width int) int {
	n := 0
	for g := uniseg.NewGraphemes(s); g.Next(); {
		if width -= g.Width(); width < 0 {
			break
		}
		_, n = g.Positions()
	}
	return n
}

// Count returns n with thousands separators and the noun, plural if need be.
func Count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Thousands(n) + " " + noun
}

// Thousands returns n, which is not negative, with thousands separators.
func Thousands[N int | int64](n N) string {
	if n < 1000 {
		return strconv.Itoa(int(n))
	}
	return fmt.Sprintf("%s,%03d", Thousands(n/1000), n%1000)
}
