package report

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
)

// read finds the columns that the options name, and reads them.
func (r *Report) read(ctx context.Context, from source.Source, opts Options) error {
	plan, err := source.NewPlan(ctx, from, opts.Options)
	if err != nil {
		return err
	}
	q := plan.Query()
	if opts.By != "" {
		by, err := plan.TakeGroups("--by", opts.By)
		if q.By = &by; err != nil {
			return err
		}
	}
	if opts.Target != "" {
		target, err := plan.Take("--target", opts.Target)
		if q.Fields = []source.Field{{Column: target, MaxLevels: opts.MaxLevels}}; err != nil {
			return err
		}
	}
	fields, leftOut, err := plan.Choose(opts.Choice)
	if err != nil {
		return err
	}
	if q.Fields, r.LeftOut = append(q.Fields, fields...), leftOut; len(q.Fields) == 0 {
		return errors.New("no columns are left to pair; check --columns and --exclude")
	}
	if r.Sample, err = from.Read(ctx, q); err != nil {
		return err
	}
	if r.Columns = slices.Clone(r.Variables); opts.Target != "" {
		r.Target, r.Columns = r.Columns[0], r.Columns[1:]
	}
	return nil
}

// flaws says why each column that is not categorical is not.
func (r *Report) flaws(ctx context.Context) (map[*source.Variable]string, error) {
	flaws := map[*source.Variable]string{}
	var requests []source.Request
	for _, v := range r.Paired() {
		if flaws[v] = v.Flaw(); flaws[v] == "" && r.Where != "" {
			requests = append(requests, source.Request{X: v})
		}
	}
	tables, err := source.Collect(ctx, r, requests)
	for i, groups := range tables {
		seen := map[category.Level]bool{}
		for _, t := range groups {
			for _, level := range t.X {
				seen[level] = true
			}
		}
		if len(seen) < 2 {
			flaws[requests[i].X] = "does not vary in the --where subgroup"
		}
	}
	return flaws, err
}

// keepCategorical drops the other columns, and fails if no pair is left.
func (r *Report) keepCategorical(ctx context.Context) error {
	flaws, err := r.flaws(ctx)
	if err != nil {
		return err
	}
	if flaw := flaws[r.Target]; flaw != "" {
		return fmt.Errorf("--target: %s %s; the target must be categorical", r.Target.Name, flaw)
	}
	r.Columns = slices.DeleteFunc(r.Columns, func(v *source.Variable) bool {
		if flaws[v] != "" {
			r.LeftOut.Add(v.Name, flaws[v])
		}
		return flaws[v] != ""
	})
	const advice = "a categorical column has from 2 to --max-levels different values"
	switch {
	case len(r.Columns) == 0 && r.Target == nil:
		return errors.New("no categorical columns to pair; " + advice)
	case len(r.Columns) == 0:
		return fmt.Errorf("no categorical column to pair with %s; %s", r.Target.Name, advice)
	case len(r.Columns) == 1 && r.Target == nil:
		return fmt.Errorf("no categorical column to pair with %s; %s", r.Columns[0].Name, advice)
	}
	return nil
}
