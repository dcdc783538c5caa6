package duckbridge

import (
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/design"
	"github.com/sqlstat/sqlstat/udf/internal/tally"
)

// addCounted adds rows that each have a count.
func addCounted(b *tally.Batch, xs, ys []tally.Code, c *column, states []*tally.State) error {
	for row, s := range states {
		if xs[row] == tally.Missing || ys[row] == tally.Missing {
			continue
		}
		a, err := counts.CountOf(c.amount(row))
		if a.Count > 0 {
			err = b.Add(s, xs[row], ys[row], a)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// addWeighted adds rows that each have a sampling weight.
func (u *updater) addWeighted(b *tally.Batch, xs, ys []tally.Code, c *column, states []*tally.State) error {
	weights := u.weightsOf(c)
	for row := 0; ; row++ {
		if row += tally.Weigh(states[row:], xs[row:], ys[row:], weights[row:]); row == len(states) {
			return nil
		}
		a, err := c.weight(row)
		if a.Count > 0 {
			err = b.Add(states[row], xs[row], ys[row], a)
		}
		if err != nil {
			return err
		}
	}
}

// weightsOf returns a column as floats, for a hot loop. A NULL or a bad weight may come out as any
// number that is out of range. The loop then leaves the row to [column.weight], which skips or reports it.
func (u *updater) weightsOf(c *column) []float64 {
	if c.id == doubleType && c.validity == nil {
		return values[float64](c)
	}
	u.weights = u.weights[:0]
	if c.id == doubleType {
		u.weights = append(u.weights, values[float64](c)...)
		c.validity.eachNull(c.rows, func(row int) { u.weights[row] = 0 })
		return u.weights
	}
	for row := range c.rows {
		a, _ := c.weight(row)
		u.weights = append(u.weights, a.Weight)
	}
	return u.weights
}

// weight returns what a row adds, given its sampling weight.
func (c *column) weight(row int) (counts.Amount, error) {
	if c.id == doubleType && !c.validity.isNull(row) {
		if a, ok := cells.Weighing(values[float64](c)[row]); ok {
			return counts.Amount(a), nil
		}
	}
	return counts.WeightOf(c.amount(row))
}

// appendReplicates appends a row's replicate weights, which are a list, an array or JSON.
func (c *column) appendReplicates(weights []float64, row int) ([]float64, error) {
	if c.elements == nil || c.validity.isNull(row) {
		return design.AppendReplicates(weights, c.level(row))
	}
	start, end := c.span(row)
	if c.elements.id == doubleType && c.elements.validity == nil {
		weights = append(weights, values[float64](c.elements)[start:end]...)
		return weights, design.CheckReplicates(weights)
	}
	for i := start; i < end; i++ {
		l := c.elements.amount(i)
		w, ok := category.Finite(l)
		if !ok {
			return nil, design.BadReplicate(i-start, l)
		}
		weights = append(weights, w)
	}
	return weights, design.CheckReplicates(weights)
}
