package finding

import (
	"math"
	"slices"

	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/stats"
)

// The bounds of [IsOverlap]. On a real poll, the closest pairs of opinions have
// an uncertainty coefficient near 0.55, and rule out little.
const (
	determined       = 0.7
	partlyDetermined = 0.3
	ruledOut         = 0.2
	slips            = 0.02
	fewestDissenters = 10
)

// IsOverlap reports whether one column all but determines the other, as a recode
// does, in the sum of some tables. That is a matter of logic and not of the
// population, so it counts rows and ignores weights.
//
// The measure is the larger of the two regularized uncertainty coefficients. It
// must be 0.7 or more. A recode of several questions is told by none of them
// alone, but it makes many combinations impossible. So 0.3 is enough if
// independence would put a fifth of the rows in cells that are ruled out: those
// that expect 5 rows or more, and hold at most 2% of that.
//
// A handful of people who refuse both questions can reach any coefficient, so each
// column needs 10 rows outside its most common answer.
//
// Two tick boxes of one question overlap as soon as they rule out a combination,
// as "None of these" does.
func IsOverlap(parts []*counts.Table, boxesOfOneQuestion bool) (bool, error) {
	t, err := addRows(parts)
	if err != nil {
		return false, err
	}
	m := newMargins(t)
	if !m.sum() || m.total-max(slices.Max(m.rows.mass), slices.Max(m.cols.mass)) < fewestDissenters {
		return false, nil
	}
	impossible := m.impossibleShare()
	if boxesOfOneQuestion && impossible > 0 {
		return true, nil
	}
	s, err := t.Stats()
	if err != nil {
		return false, err
	}
	information, err := stats.MutualInformation(s, stats.AutoLambda(), stats.IndependenceTarget())
	u := information / min(m.rows.entropy(m.total), m.cols.entropy(m.total))
	return u >= determined || u >= partlyDetermined && impossible >= ruledOut, err
}

// addRows returns the plain table of the rows in all parts.
func addRows(parts []*counts.Table) (*counts.Table, error) {
	if len(parts) == 1 {
		return &counts.Table{X: parts[0].X, Y: parts[0].Y, Cells: parts[0].Cells}, nil
	}
	sum := counts.NewCounter(counts.Kind{})
	for _, t := range parts {
		for _, c := range t.Cells {
			if err := sum.Add(t.X[c.Row], t.Y[c.Col], counts.Amount{Count: c.Count}); err != nil {
				return nil, err
			}
		}
	}
	return sum.Table(), nil
}

func (a axis) entropy(total float64) (h float64) {
	for _, w := range a.mass {
		if w > 0 {
			h -= w / total * math.Log(w/total)
		}
	}
	return h
}

// impossibleShare returns the expected share of the cells that are ruled out: too
// large to be so nearly empty by chance.
func (m *margins) impossibleShare() (share float64) {
	observed := make([]float64, len(m.cols.mass))
	cells := m.of.Cells
	for i, row := range m.rows.mass {
		for clear(observed); len(cells) > 0 && cells[0].Row == i; cells = cells[1:] {
			observed[cells[0].Col] = float64(cells[0].Count)
		}
		for j, col := range m.cols.mass {
			if expected := row * col / m.total; expected >= 5 && observed[j] <= slips*expected {
				share += expected / m.total
			}
		}
	}
	return share
}
