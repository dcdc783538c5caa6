package source

import (
	"errors"
	"fmt"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/category"
)

// This file and finish.go are for the sources: what each must do and say alike.

// ErrNoRows is the error of [Source.Read] for an empty table.
var ErrNoRows = errors.New("the table has no rows, so there is nothing to count")

// TooManyGroups is the error of [Source.Read] for a By column of over [MostLevels] levels.
func TooManyGroups(by Column) error {
	return fmt.Errorf("--by: %s %s; group by a column with fewer", by.Name, (&Variable{Over: MostLevels}).Flaw())
}

// Check returns an error if no row is left to count.
func (s *Sample) Check() error {
	switch s.Selected {
	case 0:
		return fmt.Errorf("--where: none of the %s meets the condition %s; check its spelling and letter case against the data", terminal.Count(s.Rows, "row"), s.Where)
	case s.Weightless:
		return fmt.Errorf("--weight %s: none of the %s to count has a weight above 0", s.Design.Weight, terminal.Count(s.Selected, "row"))
	}
	return nil
}

// SetGroups makes a group of each level that is not missing, and a last one for
// NULL if some row has that. The first level must be missing, and stands for NULL.
// It reorders the levels, and returns the group of each as they stood, or -1.
func (s *Sample) SetGroups(levels []category.Level, hasNull bool) (places []int) {
	places = category.SortTracking(&levels, nil)
	if hasNull {
		places[0], levels = len(levels), append(levels, category.Level{})
	}
	for _, level := range levels {
		s.Groups = append(s.Groups, Group{Level: level})
	}
	return places
}

// Uncountable is the error of [Counter.Count] for a variable that it does not hold.
func (v *Variable) Uncountable() error {
	if v.Over > 0 {
		return fmt.Errorf("%s %s; choose a column with fewer", v.Name, v.Flaw())
	}
	return fmt.Errorf("internal error: %s is not of this sample", v.Name)
}

// Recover turns a panic into an error, when deferred. The command's own guard
// does not reach the goroutines of a counter.
func Recover(err *error) {
	if p := recover(); p != nil {
		*err = fmt.Errorf("internal error: %v", p)
	}
}
