package source

import (
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A Variable is a column whose levels are known. It must not be changed.
type Variable struct {
	Column
	// Levels holds the values in the whole table, in their natural order, without NULL.
	Levels []category.Level
	// Over is the field's limit if the column has more levels than that, and
	// otherwise 0. Such a variable has no Levels, and cannot be counted.
	Over int
	// Cases is nil unless the variable comes from [Derive].
	Cases []Case
}

// Flaw says why v is not categorical, as in "is empty". It is "" if v is.
func (v *Variable) Flaw() string {
	switch {
	case v.Over == MostLevels:
		return "has more than " + terminal.Count(v.Over, "level")
	case v.Over > 0:
		return "has more than " + terminal.Count(v.Over, "level") + " (--max-levels)"
	case len(v.Levels) == 0:
		return "is empty"
	case len(v.Levels) == 1:
		return "has only one level"
	}
	return ""
}

// A Case gives a level to the rows that pass any of its matches.
type Case struct {
	Any  []Match
	Then category.Level
}

// A Match is passed by the rows in which a variable of the sample, not a derived
// one, has one of some levels. The missing level matches NULL.
type Match struct {
	Of     *Variable
	Levels []category.Level
}

// Derive returns a variable that is computed from others, as by SQL's
//
//	CASE WHEN a IN (…) OR b IN (…) THEN … WHEN … END
//
// A row takes the level of the first case that it passes, and is otherwise
// missing. So a tick box is "yes" if it is ticked, or else "no" if any box of its
// set is. The variable lists the levels of all cases, even those that no row takes.
func Derive(c Column, first Case, rest ...Case) *Variable {
	v := &Variable{Column: c, Cases: append([]Case{first}, rest...)}
	for _, c := range v.Cases {
		if !c.Then.IsMissing() && !slices.Contains(v.Levels, c.Then) {
			v.Levels = append(v.Levels, c.Then)
		}
	}
	category.Sort(v.Levels)
	return v
}
