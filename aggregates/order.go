package aggregates

import (
	"cmp"
	"slices"
	"strings"
)

// SortLevels puts the distinct levels of one column in their natural order: numbers by value,
// then text by bytes, but failure before success where the column holds just two binary words.
func SortLevels(levels []Level) { slices.SortFunc(levels, naturalOrder(levels)) }

// naturalOrder returns the comparison for a column, which depends on all of its levels.
func naturalOrder(levels []Level) func(a, b Level) int {
	if len(levels) == 2 {
		first, firstOK := levels[0].outcome()
		second, secondOK := levels[1].outcome()
		if firstOK && secondOK && first != second {
			return failureFirst
		}
	}
	if _, found := firstText(levels); found {
		return numbersThenText
	}
	return byValue
}

// firstText finds a level that has no place on the number line.
func firstText(levels []Level) (Level, bool) {
	for _, l := range levels {
		if l.kind == textLevel && !l.isInfinity() {
			return l, true
		}
	}
	return Level{}, false
}

func failureFirst(a, b Level) int {
	aSuccess, _ := a.outcome()
	bSuccess, _ := b.outcome()
	return compareBools(aSuccess, bSuccess)
}

func numbersThenText(a, b Level) int {
	if a.kind != textLevel && b.kind != textLevel {
		return compareNumbers(a, b)
	}
	return cmp.Or(compareBools(a.kind == textLevel, b.kind == textLevel), strings.Compare(a.text, b.text))
}

// byValue orders a column of numbers and infinities.
func byValue(a, b Level) int {
	if a.kind != textLevel && b.kind != textLevel {
		return compareNumbers(a, b)
	}
	return cmp.Or(compareBools(a == positiveInfinity, b == positiveInfinity), compareBools(b == negativeInfinity, a == negativeInfinity))
}

// compareBools puts false first.
func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

func inNaturalOrder(levels []Level) bool { return slices.IsSortedFunc(levels, naturalOrder(levels)) }

// positions maps each level to its index.
func positions(levels []Level) map[Level]int {
	index := make(map[Level]int, len(levels))
	for i, l := range levels {
		index[l] = i
	}
	return index
}

// union returns the levels of two paired columns. An order that a table value lists is kept.
func union(x, y []Level) []Level {
	if slices.Equal(x, y) {
		return x
	}
	all, inX := slices.Clone(x), positions(x)
	for _, l := range y {
		if _, ok := inX[l]; !ok {
			all = append(all, l)
		}
	}
	switch {
	case inNaturalOrder(x) && inNaturalOrder(y):
		SortLevels(all)
	case len(all) == len(y) && len(y) > len(x):
		return y
	}
	return all
}
