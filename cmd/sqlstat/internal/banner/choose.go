package banner

import (
	"context"
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/ticks"
)

// A selection is the columns to read, and what each is for.
//
// --exclude takes a column out of everything. --columns only picks questions:
// a set of tick boxes comes whole with any of its columns, or its base would
// depend on the flag. So the neighbours of the picked columns are read too.
type selection struct {
	query   source.Query // its fields are the banner's, then the others in file order
	banner  int
	picked  map[string]bool
	multi   []ticks.Group
	splits  []ticks.Split
	leftOut source.Omissions
}

func choose(ctx context.Context, src source.Source, o Options) (*selection, error) {
	plan, err := source.NewPlan(ctx, src, o.Sample)
	if err != nil {
		return nil, err
	}
	s := &selection{query: plan.Query(), banner: len(o.Banner), picked: map[string]bool{}}
	// A tick box that is in the banner stays in its set, so this comes first.
	usable, _, err := plan.Choose(source.Choice{Exclude: o.Choice.Exclude, MaxLevels: o.Choice.MaxLevels})
	if err != nil {
		return nil, err
	}
	if err := s.takeBanner(plan, o); err != nil {
		return nil, err
	}
	if err := s.pick(plan, o); err != nil {
		return nil, err
	}
	if err := s.findAskedSets(plan, usable, o); err != nil {
		return nil, err
	}
	s.query.Fields = append(s.query.Fields, s.withNeighbours(usable)...)
	return s, nil
}

func (s *selection) takeBanner(plan *source.Plan, o Options) error {
	for _, name := range o.Banner {
		if c, err := plan.Find(name); err == nil && slices.ContainsFunc(s.query.Fields, func(f source.Field) bool { return f.Name == c.Name }) {
			return fmt.Errorf("--banner names %s twice", c.Name)
		}
		c, err := plan.TakeGroups("--banner", name)
		if err != nil {
			return err
		}
		s.query.Fields = append(s.query.Fields, source.Field{Column: c, MaxLevels: o.Choice.MaxLevels})
	}
	return nil
}

// pick follows --columns, in which the name of a --multi may stand too.
func (s *selection) pick(plan *source.Plan, o Options) error {
	choice := o.Choice
	choice.Columns = slices.DeleteFunc(slices.Clone(choice.Columns), func(name string) bool {
		return slices.ContainsFunc(o.Multi, func(m Multi) bool { return m.Name == name })
	})
	if len(choice.Columns) == 0 && len(o.Choice.Columns) > 0 {
		return nil
	}
	fields, leftOut, err := plan.Choose(choice)
	for _, f := range fields {
		s.picked[f.Name] = true
	}
	s.leftOut = leftOut
	return err
}

// findAskedSets picks the columns of --multi and --split, and lifts their limit on levels.
func (s *selection) findAskedSets(plan *source.Plan, usable []source.Field, o Options) error {
	take := func(columns ...source.Column) (names []string) {
		for i, f := range usable {
			if slices.ContainsFunc(columns, func(c source.Column) bool { return c.Name == f.Name }) {
				usable[i].MaxLevels, s.picked[f.Name], names = 0, true, append(names, f.Name)
			}
		}
		return names
	}
	for _, m := range o.Multi {
		columns, err := plan.Match("--multi "+m.Name, m.Pattern)
		if err != nil {
			return err
		}
		// One name given twice gathers columns that no single pattern matches.
		k := slices.IndexFunc(s.multi, func(g ticks.Group) bool { return g.Name == m.Name })
		if k < 0 {
			k, s.multi = len(s.multi), append(s.multi, ticks.Group{Name: m.Name})
		}
		s.multi[k].Columns = append(s.multi[k].Columns, take(columns...)...)
	}
	for _, split := range o.Split {
		c, err := plan.Find(split.Column)
		if err != nil {
			return fmt.Errorf("--split: %w", err)
		}
		take(c)
		s.splits = append(s.splits, ticks.Split{Column: c.Name, Separator: split.Separator})
	}
	return nil
}

// withNeighbours keeps the picked fields, and those that may share a set with one.
func (s *selection) withNeighbours(fields []source.Field) []source.Field {
	keep, pickedSets := map[string]bool{}, map[string]bool{}
	for start, end := 0, 0; start < len(fields); start = end {
		wanted := false
		for ; end < len(fields) && ticks.MayShareStem(fields[start].Name, fields[end].Name); end++ {
			if f := fields[end]; s.picked[f.Name] {
				wanted, pickedSets[f.Set.Name] = true, f.Set.Name != ""
			}
		}
		for _, f := range fields[start:end] {
			keep[f.Name] = wanted
		}
	}
	return slices.DeleteFunc(fields, func(f source.Field) bool { return !keep[f.Name] && !pickedSets[f.Set.Name] })
}
