package ticks

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file finds the stem of a column's name: the part that it shares with the other boxes of its
// question, as pets_ in pets_cat and pets_dog.

// suffixes match the ends of q5_1 and pets.cat; of q5r1 and "Reason 1"; and of q5a.
var suffixes = []*regexp.Regexp{
	regexp.MustCompile(`^(.*[_./#-])[\pL\pN\pM]+$`),
	regexp.MustCompile(`^(.*\D)\d+$`),
	regexp.MustCompile(`^(.*\d)\pL$`),
}

// stemOf returns the part of a box's name that names its question, with the
// separator that follows, or "".
func stemOf(c Column) string {
	stem := withoutAnswer(c)
	if stem == "" {
		stem = c.Name[:lastBreak(c.Name)]
	}
	for _, suffix := range suffixes {
		if match := suffix.FindStringSubmatch(c.Name); stem == "" && match != nil {
			stem = match[1]
		}
	}
	// The q of q1 and q2 starts every question's name.
	if bare := trimStem(stem); len(bare) < 3 && !strings.ContainsFunc(bare, unicode.IsDigit) || isGeneric(bare) {
		return ""
	}
	return stem
}

func isGeneric(stem string) bool {
	return slices.Contains([]string{"var", "col", "column", "question", "item", "field"}, strings.ToLower(stem))
}

// withoutAnswer returns what comes before the column's answer, if its name ends
// with that, in any letter case and punctuation.
func withoutAnswer(c Column) string {
	if len(c.Levels) != 1 {
		return ""
	}
	answer := letters(c.Levels[0].String())
	for i := len(c.Name) - 1; i > 0 && answer != ""; i-- {
		if first, _ := utf8.DecodeRuneInString(c.Name[i:]); isLetter(first) && endsWithSeparator(c.Name[:i]) && letters(c.Name[i:]) == answer {
			// The answer may itself start with a sign, as "$10 or less" does.
			if end := lastBreak(c.Name[:i]); end > 0 && letters(c.Name[end:i]) == "" {
				i = end
			}
			return c.Name[:i]
		}
	}
	return ""
}

func hasStem(c Column, stem string) bool {
	return stem != "" && strings.HasPrefix(c.Name, stem) && (endsWithSeparator(stem) || stemOf(c) == stem)
}

// MayShareStem reports whether two columns could be detected as one set, going by
// their names alone. It spares a caller from reading columns that cannot matter.
func MayShareStem(a, b string) bool { return a == b || a != "" && b != "" && a[0] == b[0] }

func isLetter(r rune) bool { return unicode.In(r, unicode.L, unicode.N, unicode.M) }

func letters(s string) string {
	return strings.Map(func(r rune) rune {
		if !isLetter(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, s)
}

func startsWithSeparator(s string) bool {
	r, size := utf8.DecodeRuneInString(s)
	return size > 0 && !isLetter(r)
}

func endsWithSeparator(s string) bool {
	r, size := utf8.DecodeLastRuneInString(s)
	return size > 0 && !isLetter(r)
}
