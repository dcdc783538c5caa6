package ticks

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sqlstat/sqlstat/internal/category"
)

// This file finds the sets that nobody declared: neighbouring columns with a
// common stem that each hold one answer or nothing.
//
// A wrong set changes the base of its answers, so lookalikes are turned away:
// columns that are constant, and items of a grid that happen to have one answer.

func (f *finder) detect() {
	for i := 0; i+1 < len(f.columns); {
		run, end := f.runFrom(i)
		if f.isSet(run, i, end) {
			f.add(oneBoxEach(Group{Name: trimStem(run.stem)}, run.boxes, Detected, func(Column, category.Level) bool { return true }))
		}
		i = max(end, i+1)
	}
}

// A run is the columns that may be the boxes of one question.
type run struct {
	stem  string
	boxes []Column
}

// runFrom also returns the position after the run, which passes over write-ins.
func (f *finder) runFrom(start int) (r run, end int) {
	first := f.columns[start]
	if !f.mayBeBox(first) {
		return run{}, start
	}
	// An answer of several words, as in pets_guinea_pig, gives too long a stem.
	r.stem = stemOf(first)
	if next := f.columns[start+1]; f.mayBeBox(next) && hasStem(first, stemOf(next)) {
		r.stem = stemOf(next)
	}
	for end = start; end < len(f.columns); end++ {
		c := f.columns[end]
		switch {
		case len(r.boxes) > 0 && isWriteIn(c, r.boxes[len(r.boxes)-1]):
		case f.mayBeBox(c) && hasStem(c, r.stem):
			r.boxes = append(r.boxes, c)
		default:
			return r, end
		}
	}
	return r, end
}

func (f *finder) mayBeBox(c Column) bool {
	offered := 0
	for _, l := range c.Labels {
		if !c.meansUnticked(category.Text(l.Text)) {
			offered++
		}
	}
	return !f.unusable(c) && len(c.Levels) <= 1 && offered <= 1 && !slices.ContainsFunc(c.Levels, isZero)
}

// isSet judges the run that fills the positions from start to end.
func (f *finder) isSet(r run, start, end int) bool {
	ticked := slices.DeleteFunc(slices.Clone(r.boxes), func(c Column) bool { return len(c.Levels) == 0 })
	if len(ticked) < 2 || !slices.ContainsFunc(ticked, func(c Column) bool { return c.HasBlanks }) {
		return false
	}
	answers := allAnswers(ticked)
	for _, i := range []int{start - 1, end} {
		if i < 0 || i == len(f.columns) {
			continue
		}
		c := f.columns[i]
		if hasStem(c, r.stem) && slices.ContainsFunc(c.Levels, func(l category.Level) bool { return slices.Contains(answers, c.worded(l)) }) {
			return false // the same question is asked there, and has more than one answer
		}
	}
	// Beside a "Yes" in one column, a "No" in another is an answer of its own.
	return !hasYesAndNo(answers)
}

// isWriteIn reports whether c holds the text that goes with a box such as "Other".
func isWriteIn(c, box Column) bool {
	rest, follows := strings.CutPrefix(c.Name, box.Name)
	if !follows || !startsWithSeparator(rest) {
		return false
	}
	return c.TooMany || len(c.Levels) > 1 || writeInSuffix.MatchString(rest)
}

var (
	// The loader gives _2 to a repeated name, which is how SurveyMonkey heads a write-in.
	// Its _code twin of a box is no box either.
	writeInSuffix = regexp.MustCompile(`(?i)^[\W_]+(text|txt|specify|other|open|oe|code|2)$`)
	// The ends of q5_1 and pets.cat; of q5r1 and "Reason 1"; and of q5a.
	suffixes = []*regexp.Regexp{
		regexp.MustCompile(`^(.*[_./#-])[\pL\pN\pM]+$`),
		regexp.MustCompile(`^(.*\D)\d+$`),
		regexp.MustCompile(`^(.*\d)\pL$`),
	}
)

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

// MayShareStem reports whether two columns could be detected as one set, going by
// their names alone. It spares a caller from reading columns that cannot matter.
func MayShareStem(a, b string) bool { return a == b || a != "" && b != "" && a[0] == b[0] }
