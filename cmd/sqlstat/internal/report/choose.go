package report

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/ticks"
)

// A selection is the columns that the options name.
type selection struct {
	*source.Plan
	by        *source.Column
	target    string
	picked    map[string]bool // the questions, with the target
	usable    map[string]bool // those, and the others that only --columns leaves out
	maxLevels int
}

func (r *Report) choose(ctx context.Context, from source.Source, opts Options) (*selection, error) {
	plan, err := source.NewPlan(ctx, from, opts.Options)
	if err != nil {
		return nil, err
	}
	s := &selection{Plan: plan, maxLevels: opts.MaxLevels}
	if opts.By != "" {
		by, err := plan.TakeGroups("--by", opts.By)
		if err != nil {
			return nil, err
		}
		s.by = &by
	}
	if opts.Target != "" {
		target, err := plan.Take("--target", opts.Target)
		if err != nil {
			return nil, err
		}
		s.target = target.Name
	}
	if s.usable, _, err = s.names(source.Choice{Exclude: opts.Exclude}); err != nil {
		return nil, err
	}
	if s.picked, r.LeftOut, err = s.names(opts.Choice); err == nil && len(s.picked) == 0 {
		err = errors.New("no columns are left to pair; check --columns and --exclude")
	}
	s.dropTwins(&r.LeftOut)
	return s, err
}

func (s *selection) names(choice source.Choice) (map[string]bool, source.Omissions, error) {
	fields, leftOut, err := s.Choose(choice)
	names := map[string]bool{}
	for _, f := range fields {
		names[f.Name] = true
	}
	if s.target != "" {
		names[s.target] = true
	}
	return names, leftOut, err
}

// query asks for some columns, in file order.
func (s *selection) query(names map[string]bool) source.Query {
	q := s.Query()
	q.By = s.by
	for _, c := range s.Columns {
		if names[c.Name] {
			q.Fields = append(q.Fields, source.Field{Column: c, MaxLevels: s.maxLevels})
		}
	}
	return q
}

// read reads the chosen columns and makes questions of them.
func (r *Report) read(ctx context.Context, from source.Source, opts Options, log *terminal.Log) error {
	s, err := r.choose(ctx, from, opts)
	if err != nil {
		return err
	}
	r.Sample, err = from.Read(ctx, s.query(s.picked))
	// The base of a tick box depends on its whole set, whatever --columns picks.
	if err == nil && len(s.picked) < len(s.usable) && slices.ContainsFunc(r.Variables, mayBeBox) {
		r.Sample, err = from.Read(ctx, s.query(s.usable))
	}
	if err != nil {
		return err
	}
	sets, err := ticks.InSample(ctx, r, r.Variables, nil, nil)
	if err != nil {
		return err
	}
	for _, set := range sets {
		if slices.ContainsFunc(set.Columns, func(name string) bool { return s.picked[name] }) {
			log.Note(set.Note())
		}
	}
	r.addQuestions(s, sets)
	return nil
}

func mayBeBox(v *source.Variable) bool { return v.Over == 0 && len(v.Levels) < 2 || v.Set.Name != "" }

// keepCategorical drops the other columns, and fails if no pair is left.
func (r *Report) keepCategorical(ctx context.Context) error {
	flaws, err := r.flaws(ctx)
	if err != nil {
		return err
	}
	if flaw := flaws[r.Target]; flaw != "" {
		return fmt.Errorf("--target: %s %s; the target must be categorical", r.Target.Name, flaw)
	}
	r.Columns = slices.DeleteFunc(r.Columns, func(q *Question) bool {
		if flaws[q] != "" {
			r.LeftOut.Add(q.Name, flaws[q])
		}
		return flaws[q] != ""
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
