package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// read makes the one pass over the table.
func (r *Report) read(ctx context.Context, db *database.DB, table string, log *terminal.Log) error {
	columns := append(r.Paired(), r.By, r.Weight)
	columns = slices.DeleteFunc(columns, func(c *Column) bool { return c == nil })
	sources := make([]database.Column, len(columns))
	for i, c := range columns {
		sources[i] = c.source
	}
	return db.Scan(ctx, table, sources, func(i int, values []category.Level) error {
		if i == 0 {
			r.Rows += len(values)
			log.Progress("Reading: " + terminal.Count(r.Rows, "row"))
		}
		if columns[i] == r.Weight {
			return r.addWeights(values)
		}
		columns[i].add(values)
		return nil
	})
}

// Paired returns the columns with the target, if any, before them.
func (r *Report) Paired() []*Column {
	if r.Target == nil {
		return slices.Clone(r.Columns)
	}
	return slices.Concat([]*Column{r.Target}, r.Columns)
}

func (r *Report) addWeights(values []category.Level) error {
	for _, v := range values {
		amount, err := counts.WeightOf(v)
		if err != nil {
			return fmt.Errorf("--weight %s: %w", r.Weight.Name, err)
		}
		r.weights = append(r.weights, amount.Weight)
	}
	return nil
}

// divide makes the groups, and moves the rows so that those of a group lie
// together. It drops the rows without weight.
func (r *Report) divide() {
	if r.By == nil && r.Weight == nil {
		r.Groups = []*Group{{end: r.Rows}}
		return
	}
	by := r.By
	if by == nil {
		by = &Column{levels: []category.Level{{}}, codes: make([]code, r.Rows)}
	}
	members := make([][]int, len(by.levels))
	for row, k := range by.codes {
		if r.weights == nil || r.weights[row] > 0 {
			members[k] = append(members[k], row)
		}
	}
	levels := slices.Clone(by.levels[1:])
	category.Sort(levels)
	if slices.Contains(by.codes, 0) {
		levels = append(levels, category.Level{})
	}
	order := make([]int, 0, r.Rows)
	for _, level := range levels {
		start := len(order)
		order = append(order, members[by.find(level)]...)
		r.Groups = append(r.Groups, &Group{Level: level, start: start, end: len(order)})
	}
	r.Unusable = r.Rows - len(order)
	for _, c := range r.Paired() {
		c.codes = gather(c.codes, order)
	}
	if r.weights != nil {
		r.weights = gather(r.weights, order)
	}
}

func gather[T any](from []T, order []int) []T {
	to := make([]T, len(order))
	for i, row := range order {
		to[i] = from[row]
	}
	return to
}
