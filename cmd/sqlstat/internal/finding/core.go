// Package finding holds the report's judgements on the tables of one pair of questions.
//
//   - [Core] drops the rare levels, to see whether an association rests on them alone.
//   - [IsOverlap] recognizes a pair in which one column is a recode of the other.
//   - [LargestContrast] picks the two percentages that a headline quotes.
//   - [Pool] compares each group's association with the one that all groups share.
package finding

import (
	"cmp"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/stats"
)

// Core returns t without its rarest levels, of either column, dropped one by one
// until Cochran's (1954) rule holds: no expected count is under 1, and at most a
// fifth are under 5. Rarity is by weight, and expected counts are on the table's
// effective n, as for the warning of the χ² test.
//
// It returns t itself if nothing had to go, and nil if a column runs out of levels.
func Core(t *counts.Table) (*counts.Table, error) {
	m := newMargins(t)
	for whole := true; m.sum(); whole = false {
		// The effective n is costly, and never over the number of rows.
		if m.meetCochran(m.observations) {
			core, err := t, error(nil)
			if !whole {
				core, err = m.table()
			}
			if err != nil {
				return nil, err
			}
			s, err := core.Stats()
			if err != nil || m.meetCochran(s.NEffective()) {
				return core, err
			}
		}
		m.dropRarest()
	}
	return nil, nil
}

// margins are those of the part of a table whose levels have not been dropped.
type margins struct {
	of                  *counts.Table
	rows, cols          axis
	total, observations float64
}

type axis struct {
	mass    []float64 // 0 for a level that is gone, or whose cells are
	dropped []bool
}

func newMargins(t *counts.Table) *margins {
	newAxis := func(n int) axis { return axis{make([]float64, n), make([]bool, n)} }
	return &margins{of: t, rows: newAxis(len(t.X)), cols: newAxis(len(t.Y))}
}

// mass returns a cell's weight or, in a plain table, its count.
func mass(t *counts.Table, c stats.Cell) float64 {
	if t.Survey {
		return c.Weight
	}
	return float64(c.Count)
}

// sum adds up the margins, and reports whether both columns still vary.
func (m *margins) sum() bool {
	clear(m.rows.mass)
	clear(m.cols.mass)
	m.total, m.observations = 0, 0
	for _, c := range m.of.Cells {
		if !m.rows.dropped[c.Row] && !m.cols.dropped[c.Col] {
			w := mass(m.of, c)
			m.rows.mass[c.Row] += w
			m.cols.mass[c.Col] += w
			m.total, m.observations = m.total+w, m.observations+float64(c.Count)
		}
	}
	return m.rows.live() > 1 && m.cols.live() > 1
}

func (m *margins) meetCochran(n float64) bool {
	small, scale := 0, n/m.total
	for _, row := range m.rows.mass {
		for _, col := range m.cols.mass {
			switch expected := row * col / m.total * scale; {
			case row == 0 || col == 0:
			case expected < 1:
				return false
			case expected < 5:
				small++
			}
		}
	}
	return 5*small <= m.rows.live()*m.cols.live()
}

// dropRarest breaks a tie in favour of the column with fewer levels, which has fewer to spare.
func (m *margins) dropRarest() {
	i, j := m.rows.rarest(), m.cols.rarest()
	if cmp.Or(cmp.Compare(m.rows.mass[i], m.cols.mass[j]), cmp.Compare(m.cols.live(), m.rows.live())) <= 0 {
		m.rows.dropped[i] = true
	} else {
		m.cols.dropped[j] = true
	}
}

func (m *margins) table() (*counts.Table, error) {
	x, rows := m.rows.kept(m.of.X)
	y, cols := m.cols.kept(m.of.Y)
	return counts.Move(m.of, x, y, rows, cols)
}

func (a axis) live() (n int) {
	for _, w := range a.mass {
		if w > 0 {
			n++
		}
	}
	return n
}

func (a axis) rarest() int {
	rarest := -1
	for i, w := range a.mass {
		if w > 0 && (rarest < 0 || w < a.mass[rarest]) {
			rarest = i
		}
	}
	return rarest
}

// kept returns the live levels, and the place among them of each level, or -1.
func (a axis) kept(all []category.Level) (levels []category.Level, places []int) {
	places = slices.Repeat([]int{-1}, len(all))
	for i, w := range a.mass {
		if w > 0 {
			places[i], levels = len(levels), append(levels, all[i])
		}
	}
	return levels, places
}
