package category

import (
	"cmp"
	"slices"
	"strings"
)

// Sort puts the distinct levels of one column in their natural order: numbers by value,
// then text by bytes, but failure before success where the column holds just two binary words.
func Sort(levels []Level) { slices.SortFunc(levels, naturalOrder(levels)) }

// SortTracking is like [Sort], but drops a missing level. For each level as it stood before,
// it appends the new index to moved, or -1 if it was dropped.
func SortTracking(levels *[]Level, moved []int) []int {
	type placed struct {
		Level
		from int
	}
	var few [8]placed // most columns then need no heap
	order := slices.Grow(few[:0], len(*levels))
	for i, l := range *levels {
		if moved = append(moved, -1); !l.IsMissing() {
			order = append(order, placed{l, i})
		}
	}
	*levels = slices.DeleteFunc(*levels, Level.IsMissing)
	compare := naturalOrder(*levels)
	slices.SortFunc(order, func(a, b placed) int {
		if a.kind == intLevel && b.kind == intLevel { // every order agrees on these
			return cmp.Compare(int64(a.bits), int64(b.bits))
		}
		return compare(a.Level, b.Level)
	})
	for to, p := range order {
		(*levels)[to], moved[p.from] = p.Level, to
	}
	return moved
}

// naturalOrder returns the comparison for a column, which depends on all of its levels.
func naturalOrder(levels []Level) func(a, b Level) int {
	if len(levels) == 2 {
		first, firstOK := Outcome(levels[0])
		second, secondOK := Outcome(levels[1])
		if firstOK && secondOK && first != second {
			return failureFirst
		}
	}
	if _, found := FirstText(levels); found {
		return numbersThenText
	}
	return byValue
}

// FirstText finds a level that has no place on the number line.
func FirstText(levels []Level) (Level, bool) {
	for _, l := range levels {
		if l.kind == textLevel && !l.isInfinity() {
			return l, true
		}
	}
	return Level{}, false
}

func failureFirst(a, b Level) int {
	aSuccess, _ := Outcome(a)
	bSuccess, _ := Outcome(b)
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

// Positions maps each level to its index.
func Positions(levels []Level) map[Level]int {
	index := make(map[Level]int, len(levels))
	for i, l := range levels {
		index[l] = i
	}
	return index
}

// Union returns the levels of two paired columns. An order that a table value lists is kept.
func Union(x, y []Level) []Level {
	if slices.Equal(x, y) {
		return x
	}
	all, inX := slices.Clone(x), Positions(x)
	for _, l := range y {
		if _, ok := inX[l]; !ok {
			all = append(all, l)
		}
	}
	switch {
	case inNaturalOrder(x) && inNaturalOrder(y):
		Sort(all)
	case len(all) == len(y) && len(y) > len(x):
		return y
	}
	return all
}
