// Package suggest words the way out of a misspelt name.
package suggest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Among returns a question that offers the name nearest to typo or, if none is
// near, a list of the names. It returns "" if there are no names.
func Among(names []string, typo string) string {
	if len(names) == 0 {
		return ""
	}
	best := nearest(names, typo, 1+utf8.RuneCountInString(typo)/4)
	const listed = 12
	switch {
	case best != "":
		return fmt.Sprintf("did you mean %q?", best)
	case len(names) > listed:
		return fmt.Sprintf("choose from %s and %d more", strings.Join(names[:listed], ", "), len(names)-listed)
	}
	return "choose from " + strings.Join(names, ", ")
}

// Likely returns the name that word is a slip for, or "". It is stricter than
// [Among], for a word that may not be meant as a name at all.
func Likely(names []string, word string) string {
	n := utf8.RuneCountInString(word)
	return nearest(names, word, min(1+n/6, n-1)) // n edits would replace the whole word
}

// nearest returns the name nearest to typo among those within some edits of it.
func nearest(names []string, typo string, edits int) string {
	lower := []rune(strings.ToLower(typo))
	best, least := "", edits+1
	for _, name := range names {
		if d := distance(lower, []rune(strings.ToLower(name))); d < least {
			best, least = name, d
		}
	}
	return best
}

// distance is the Levenshtein distance between a and b.
func distance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			replace := diagonal
			if a[i] != b[j] {
				replace++
			}
			diagonal, row[j+1] = row[j+1], min(replace, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

// Find returns the index of a name as SQL matches it, ignoring case unless that
// is ambiguous. The error reads on from a noun such as "no column".
func Find(names []string, name string) (int, error) {
	exact := slices.Index(names, name)
	folded := slices.IndexFunc(names, func(s string) bool { return strings.EqualFold(s, name) })
	if folded < 0 {
		return 0, fmt.Errorf("named %q; %s", name, cmp.Or(Among(names, name), "there are none yet"))
	}
	return max(exact, folded), nil
}
