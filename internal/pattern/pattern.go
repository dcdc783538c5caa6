// Package pattern picks columns by a name or a glob, for every flag that takes
// a PATTERN.
package pattern

import (
	"strings"
	"unicode"
)

// Select returns the indexes of the names that pattern picks, in order. A
// pattern is first taken as a name, then as a name in any letter case, and
// only then as a glob, so that a column called "Why?" does not bring "Whys"
// along. The caller should report an empty result as an error.
func Select(names []string, pattern string) []int {
	for _, matches := range []func(pattern, name string) bool{equal, strings.EqualFold, Match} {
		var picked []int
		for i, name := range names {
			if matches(pattern, name) {
				picked = append(picked, i)
			}
		}
		if picked != nil {
			return picked
		}
	}
	return nil
}

func equal(a, b string) bool { return a == b }

// Match reports whether glob matches the whole of text, in any letter case. In
// a glob, * stands for any run of characters and ? for any one. Unlike in
// [path.Match], slashes, backslashes and brackets are ordinary, because names
// such as "Q1[SQ001]" and labels such as "Don't know/Refused" are common.
func Match(glob, text string) bool {
	g, t := []rune(glob), []rune(text)
	// On a mismatch, the latest star takes one more character. Earlier stars
	// need no second try, which bounds the time by len(g) × len(t).
	star, resume := -1, 0
	i, j := 0, 0
	for j < len(t) {
		switch {
		case i < len(g) && g[i] == '*':
			star, resume = i, j
			i++
		case i < len(g) && (g[i] == '?' || sameLetter(g[i], t[j])):
			i++
			j++
		case star >= 0:
			resume++
			i, j = star+1, resume
		default:
			return false
		}
	}
	return strings.Trim(string(g[i:]), "*") == ""
}

// sameLetter is [strings.EqualFold] for two characters.
func sameLetter(a, b rune) bool {
	for r := unicode.SimpleFold(a); r != a; r = unicode.SimpleFold(r) {
		if r == b {
			return true
		}
	}
	return a == b
}
