package catalog

import (
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
)

// declared is a list of levels that replaces those of an axis.
type declared struct {
	option string
	levels []category.Level
	index  map[category.Level]int // may be nil
}

// relevel moves t onto the given levels. An axis with none stays as it is.
func relevel(t *counts.Table, x, y *declared) (*counts.Table, error) {
	if x.matches(t.X) && y.matches(t.Y) {
		return t, nil
	}
	filledRows, filledCols := counts.Filled(t)
	xLevels, rows, err := x.place(t.X, filledRows)
	if err != nil {
		return nil, err
	}
	yLevels, cols, err := y.place(t.Y, filledCols)
	if err != nil {
		return nil, err
	}
	return counts.Move(t, xLevels, yLevels, rows, cols)
}

func (d *declared) matches(levels []category.Level) bool {
	return d == nil || slices.Equal(d.levels, levels)
}

// place returns an axis's new levels, and where among them each old one goes.
func (d *declared) place(old []category.Level, filled []bool) ([]category.Level, []int, error) {
	places := make([]int, len(old))
	if d == nil {
		for i := range places {
			places[i] = i
		}
		return old, places, nil
	}
	index := d.index
	if index == nil {
		index = category.Positions(d.levels)
	}
	for i, l := range old {
		var ok bool
		if places[i], ok = index[l]; !ok && filled[i] {
			return nil, nil, fault.Unsuitable.Errorf("the value %s is not in %s; add it there or filter it out (numbers and text differ: 1 is not \"1\")", l.Quoted(), d.option)
		}
	}
	return d.levels, places, nil
}
