package counts

import (
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
)

// An Alignment moves many tables onto the same levels. It is safe for concurrent use.
type Alignment struct {
	x, y       []category.Level
	rows, cols map[category.Level]int
}

// NewAlignment returns the alignment onto x and y.
func NewAlignment(x, y []category.Level) *Alignment {
	return &Alignment{x, y, category.Positions(x), category.Positions(y)}
}

// Move returns t on the alignment's levels. Any other level that it fills comes after those.
func (a *Alignment) Move(t *Table) (*Table, error) {
	if slices.Equal(t.X, a.x) && slices.Equal(t.Y, a.y) {
		return t, nil
	}
	filledRows, filledCols := Filled(t)
	x, rows := extend(a.x, a.rows, t.X, filledRows)
	y, cols := extend(a.y, a.cols, t.Y, filledCols)
	return Move(t, x, y, rows, cols)
}

// extend returns levels followed by the filled ones of own that it lacks, and where each of own went.
func extend(levels []category.Level, index map[category.Level]int, own []category.Level, filled []bool) ([]category.Level, []int) {
	levels, places := slices.Clip(levels), make([]int, len(own))
	for i, l := range own {
		place, known := index[l]
		switch {
		case known:
			places[i] = place
		case filled[i]:
			places[i], levels = len(levels), append(levels, l)
		default:
			places[i] = -1
		}
	}
	return levels, places
}
