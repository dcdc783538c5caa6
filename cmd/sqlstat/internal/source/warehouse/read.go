package warehouse

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/layers"
)

func (t *table) Read(ctx context.Context, q source.Query) (*source.Sample, error) {
	defer t.Log.Done()
	c := &counter{table: t, codings: map[*source.Variable]*coding{}}
	c.sample = &source.Sample{Counter: c, Design: q.Design, Where: q.Where, By: q.By}
	if err := cmp.Or(c.checkWeightTypes(), t.checkCondition(ctx, q.Where)); err != nil {
		return nil, err
	}
	by, selected, err := c.takeCensus(ctx)
	if err != nil {
		return nil, err
	}
	if c.finisher, err = source.NewFinisher(c.sample, func() (*layers.Stack, error) { return c.sizes(ctx) }); err != nil {
		return nil, err
	}
	if err := c.sample.Check(); err != nil {
		return nil, err
	}
	fields := make([]*field, len(q.Fields))
	for i, f := range q.Fields {
		fields[i] = newField(t.column(f.Name), f.MaxLevels)
	}
	if err := t.findValues(ctx, fields); err != nil {
		return nil, err
	}
	t.settle(append(slices.Clone(fields), by))
	if by.isOver {
		return nil, source.TooManyGroups(*q.By)
	}
	c.divide(by, selected)
	for i, f := range fields {
		v := &source.Variable{Column: q.Fields[i].Column, Levels: f.levels}
		if f.isOver {
			v.Over = f.limit
		} else {
			c.codings[v] = c.codeField(f, fmt.Sprint("x", i))
		}
		c.sample.Variables = append(c.sample.Variables, v)
	}
	return c.sample, nil
}

// checkCondition tries a condition by itself, so that an error is about its own
// text. It stands in two kinds of brackets, so that it cannot close either.
func (t *table) checkCondition(ctx context.Context, condition string) error {
	if condition == "" {
		return nil
	}
	where := "(" + ownLines(condition) + ") AND " + oneIf(ownLines(condition)) + " = 1 AND 0 = 1"
	q := Select{From: t.from, Where: where, Values: []Named{named("n", "count(*)")}}
	if err := t.ask(ctx, "Checking --where", q, func(*row) error { return nil }); err != nil {
		return fmt.Errorf("--where: %w", err)
	}
	return nil
}

func oneIf(condition string) string { return "CASE WHEN " + condition + " THEN 1 ELSE 0 END" }

// divide makes the groups, from the weighted rows of each value that a selected row has.
func (c *counter) divide(by *field, selected map[string]int) {
	levels, hasNull := make([]category.Level, 1+len(by.levels)), false
	for value := range selected {
		if code := by.codes[value]; code == missing {
			hasNull = true
		} else {
			levels[code] = by.levels[code-1]
		}
	}
	c.groupOf = c.sample.SetGroups(levels, hasNull)
	for value, rows := range selected {
		c.sample.Groups[c.groupOf[by.codes[value]]].Rows += rows
	}
	if c.sample.By != nil {
		c.by = c.codeField(by, "by")
	}
}
