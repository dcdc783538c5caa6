package catalog

import (
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/stats"
)

// A layout says what a statistic needs of its levels. The zero layout takes any.
type layout struct {
	// binary: one column, read as failure and success.
	binary bool
	// paired: both axes get the union of the two columns' levels.
	paired bool
	// twoByTwo, unless empty, makes a table larger than 2×2 an error. It is the advice in that
	// error: the function to use instead.
	twoByTwo string
	// twoIfItCan makes a table 2×2 if no more levels are in use, and otherwise leaves it as it is.
	twoIfItCan bool
	// ordinal reports whether the order of the levels matters under the given options.
	ordinal func(*settings) bool
	// emptyLevelsCount: the aggregate form cannot do without declared levels.
	emptyLevelsCount bool
}

func always(*settings) bool { return true }

// selective reports whether the layout can refuse a table because of its levels.
func (l layout) selective() bool {
	return l.binary || l.twoByTwo != "" || l.ordinal != nil || l.emptyLevelsCount
}

// options returns the options that declare levels.
func (l layout) options(k counts.Kind) []Option {
	switch {
	case l.binary:
		return nil
	case l.paired || k.OneColumn:
		return []Option{levelsOption}
	}
	return []Option{xLevelsOption, yLevelsOption}
}

func (l layout) arrange(t *counts.Table, set *settings) (*counts.Table, error) {
	if l.binary {
		return binary(t)
	}
	x, y := set.x, set.y
	if l.paired {
		if x == nil {
			x = &declared{levels: category.Union(t.X, t.Y)}
		}
		y = x
	}
	t, err := relevel(t, x, y)
	if err != nil {
		return nil, err
	}
	if l.ordinal != nil && l.ordinal(set) {
		if err := l.checkOrdinal(t, set); err != nil {
			return nil, err
		}
	}
	if l.twoByTwo != "" || l.twoIfItCan {
		return l.cutToTwo(t)
	}
	return t, nil
}

// binary folds a column's spellings of failure and success into rows 0 and 1.
func binary(t *counts.Table) (*counts.Table, error) {
	rows := make([]int, len(t.X))
	for _, c := range t.Cells {
		success, ok := category.Outcome(t.X[c.Row])
		if !ok {
			value := t.X[c.Row].Quoted()
			return nil, fault.Unsuitable.Errorf("x must be binary (1/0, true/false, yes/no), got %s; say what counts as success, as in x = %s", value, value)
		}
		if success {
			rows[c.Row] = 1
		}
	}
	return counts.Move(t, category.Numbered(2), t.Y, rows, []int{0})
}

func (l layout) checkOrdinal(t *counts.Table, set *settings) error {
	check := func(levels []category.Level, d *declared, option Option) error {
		if text, found := category.FirstText(levels); found && d == nil {
			return fault.Unsuitable.Errorf(`text such as %s has no order of its own; list the levels from low to high, as in '%s=["low","middle","high"]'`, text.Quoted(), option.Name)
		}
		return nil
	}
	if l.paired {
		return check(t.X, set.x, levelsOption)
	}
	if err := check(t.X, set.x, xLevelsOption); err != nil {
		return err
	}
	return check(t.Y, set.y, yLevelsOption)
}

// cutToTwo makes a table 2×2 by dropping or adding empty levels. An added level is missing.
func (l layout) cutToTwo(t *counts.Table) (*counts.Table, error) {
	if len(t.X) == 2 && len(t.Y) == 2 {
		return t, nil
	}
	filledRows, filledCols := counts.Filled(t)
	if l.paired {
		for i := range filledRows {
			filledRows[i] = filledRows[i] || filledCols[i]
		}
		filledCols = filledRows
	}
	x, rows := twoLevels(t.X, filledRows, true)
	y, cols := twoLevels(t.Y, filledCols, l.paired)
	switch {
	case max(len(x), len(y)) > 2 && l.twoIfItCan:
		return t, nil
	case len(x) > 2 && l.paired:
		return nil, fault.Unsuitable.Errorf("takes two levels, but the two columns hold %d (%s); use %s", len(x), category.List(x), l.twoByTwo)
	case len(x) > 2 || len(y) > 2:
		return nil, fault.Unsuitable.Errorf("takes two levels in each column, got %s and %s; use %s", listFilled(t.X, filledRows), listFilled(t.Y, filledCols), l.twoByTwo)
	}
	return counts.Move(t, x, y, rows, cols)
}

// twoLevels keeps the non-empty levels of an axis, or both of two, and says where each went.
func twoLevels(levels []category.Level, filled []bool, isOutcome bool) (kept []category.Level, places []int) {
	places = make([]int, len(levels))
	for i, l := range levels {
		if filled[i] || len(levels) == 2 {
			places[i] = len(kept)
			kept = append(kept, l)
		}
	}
	if len(kept) != 1 {
		return kept, places
	}
	// A lone outcome is the later level, success, unless it plainly says failure.
	if success, isBinary := category.Outcome(kept[0]); isOutcome && (success || !isBinary) {
		return []category.Level{{}, kept[0]}, slices.Repeat([]int{1}, len(levels))
	}
	return []category.Level{kept[0], {}}, places
}

// listFilled returns such as "3 ('no', 'unsure', 'yes')".
func listFilled(levels []category.Level, filled []bool) string {
	var kept []category.Level
	for i, l := range levels {
		if filled[i] {
			kept = append(kept, l)
		}
	}
	return fmt.Sprintf("%d (%s)", len(kept), category.List(kept))
}

func isWeighted(set *settings) bool { return set.weights != stats.Unweighted }
