package infer

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/sqlstat/sqlstat/loader/internal/store"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// plainSpelling returns what texts that look alike have in common: composed
// accents (NFC), one ordinary space between words, and no invisible spaces.
func plainSpelling(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf || r == '\t' }) && !strings.Contains(s, "  ") {
		return s
	}
	words := strings.FieldsFunc(invisible.Replace(s), func(r rune) bool { return r == '\t' || unicode.Is(unicode.Zs, r) })
	return norm.NFC.String(strings.Join(words, " "))
}

var invisible = strings.NewReplacer("\u200b", "", "\u2060", "", "\ufeff", "")

// unifySpellings gives levels that look alike their most common spelling. It
// counts over the whole file, so that paired columns go on sharing their levels.
func (p *Plan) unifySpellings() {
	columns := slices.DeleteFunc(slices.Clone(p.columns), func(c *column) bool {
		return c.typ != store.Text || c.labels != nil || c.verbatim || c.manyLevels
	})
	counts := map[string]map[string]int{} // by plain spelling, then by spelling
	for _, c := range columns {
		for level := range c.levels {
			if plain := plainSpelling(level); plain != level {
				counts[plain] = map[string]int{}
			}
		}
	}
	if len(counts) == 0 {
		return
	}
	for _, c := range columns {
		for level, n := range c.levels {
			if spellings := counts[plainSpelling(level)]; spellings != nil {
				spellings[level] += *n
			}
		}
	}
	common := map[string]string{}
	for plain, spellings := range counts {
		common[plain] = mostCommon(spellings)
	}
	for _, c := range columns {
		c.respelled = map[string]string{}
		for level := range c.levels {
			if spelling, ok := common[plainSpelling(level)]; ok && spelling != level {
				c.respelled[level] = spelling
			}
		}
	}
}

// mostCommon breaks a tie in favour of the shortest, which is the plainest.
func mostCommon(counts map[string]int) string {
	return slices.MinFunc(slices.Collect(maps.Keys(counts)), func(a, b string) int {
		return cmp.Or(counts[b]-counts[a], len(a)-len(b), cmp.Compare(a, b))
	})
}

// sameNumber returns two levels that would merge as numbers, such as the codes
// 1.1 and 1.10, or nil. A program's 1.0 for 1 and .5 for 0.5 do not count.
func (c *column) sameNumber() []string {
	if !c.bare && !c.quoted {
		return nil
	}
	first := map[float64]string{}
	for _, level := range slices.Sorted(maps.Keys(c.levels)) {
		plain := level
		if c.mark != "" {
			plain, _ = c.withPoint(table.Bare, level)
		}
		if shapeOf(plain) == word || isInfinity(strings.TrimLeft(plain, "+-")) {
			continue
		}
		x := parseFloat(plain, c.decimalComma)
		if other, ok := first[x]; !ok {
			first[x] = level
		} else if c.digits(other) != c.digits(level) {
			return []string{other, level}
		}
	}
	return nil
}

// digits returns a number without its sign, its separators and the zeros that
// no code would have: those before the mark, and a fraction of nothing else.
func (c *column) digits(s string) string {
	mark := cmp.Or(c.mark, ".")
	if c.decimalComma {
		mark = ","
	}
	if integer, fraction, _ := strings.Cut(s, mark); strings.Trim(fraction, "0") == "" {
		s = integer
	}
	return strings.TrimLeft(separators.Replace(s), "+-0")
}

var separators = strings.NewReplacer(".", "", ",", "")
