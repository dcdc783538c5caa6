// Package spelling says when two texts are the same answer. Files and
// warehouses both come here, so that the same rows give the same levels.
package spelling

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Trim removes the spaces around a cell, including the invisible ones that
// copying from the web and joining files leave behind.
func Trim(s string) string {
	if s == "" || isPlain(s[0]) && isPlain(s[len(s)-1]) {
		return s
	}
	return strings.TrimFunc(s, IsSpace)
}

func isPlain(b byte) bool { return ' ' < b && b <= unicode.MaxASCII }

// IsSpace reports whether [Trim] removes r.
func IsSpace(r rune) bool {
	return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b'
}

// Newlines makes an answer of several lines the same whichever system saved it.
func Newlines(s string) string {
	if !strings.Contains(s, "\r") {
		return s
	}
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}

// Plain returns what texts that look alike have in common: composed
// accents (NFC), one ordinary space between words, and no invisible spaces.
func Plain(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf || r == '\t' }) && !strings.Contains(s, "  ") {
		return s
	}
	words := strings.FieldsFunc(invisible.Replace(s), func(r rune) bool { return r == '\t' || unicode.Is(unicode.Zs, r) })
	return norm.NFC.String(strings.Join(words, " "))
}

var invisible = strings.NewReplacer("\u200b", "", "\u2060", "", "\ufeff", "")

// Unify takes how often each text occurs. For each text that looks like a more
// common one, it returns that one.
func Unify(counts map[string]int) map[string]string {
	alike := map[string][]string{}
	for text := range counts {
		plain := Plain(text)
		alike[plain] = append(alike[plain], text)
	}
	respelled := map[string]string{}
	for _, texts := range alike {
		// A tie goes to the shortest, which is the plainest.
		slices.SortFunc(texts, func(a, b string) int { return cmp.Or(counts[b]-counts[a], len(a)-len(b), cmp.Compare(a, b)) })
		for _, rarer := range texts[1:] {
			respelled[rarer] = texts[0]
		}
	}
	return respelled
}
