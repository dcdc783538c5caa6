package ticks

import (
	"regexp"
	"slices"
	"strings"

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

// runFrom returns the run that starts at a column, and the position after it. It skips the
// write-ins between the boxes.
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

// writeInSuffix matches what follows a box's name in that of its write-in. The loader adds _2 to
// a repeated name, which is how SurveyMonkey heads one, and _code to the twin of --with-codes.
var writeInSuffix = regexp.MustCompile(`(?i)^[\W_]+(text|txt|specify|other|open|oe|code|2)$`)
