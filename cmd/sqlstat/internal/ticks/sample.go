package ticks

import (
	"context"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
)

// This file joins the package to a source of counts.

// InSample is [Find] for some variables of a sample, with the sets that their
// file declares.
func InSample(ctx context.Context, sample source.Counter, variables []*source.Variable, multi []Group, splits []Split) ([]Set, error) {
	opts, columns := Options{Multi: multi, Split: splits}, make([]Column, len(variables))
	var single []*Column // the columns of one level, for which blanks matter
	var requests []source.Request
	for i, v := range variables {
		columns[i] = Column{Name: v.Name, Text: v.Text, Levels: v.Levels, TooMany: v.Over > 0}
		for _, l := range v.Labels {
			if !l.Missing || slices.Contains(v.Levels, category.Text(l.Text)) {
				columns[i].Labels = append(columns[i].Labels, l)
			}
		}
		opts.InFile = withMember(opts.InFile, v.Column)
		if len(v.Levels) == 1 {
			blank := source.Case{Any: []source.Match{{Of: v, Levels: []category.Level{{}}}}, Then: Yes}
			single, requests = append(single, &columns[i]), append(requests, source.Request{X: source.Derive(v.Column, blank), Whole: true})
		}
	}
	blanks, err := source.Collect(ctx, sample, requests)
	if err != nil {
		return nil, err
	}
	for k, c := range single {
		c.HasBlanks = len(blanks[k][0].Cells) > 0
	}
	sets, err := Find(columns, opts)
	byName := map[string]*source.Variable{}
	for _, v := range variables {
		byName[v.Name] = v
	}
	for i := range sets {
		sets[i].variables = byName
	}
	return sets, err
}

// withMember adds a column to the group of its set, if it has one.
func withMember(groups []Group, c source.Column) []Group {
	if c.Set.Name == "" {
		return groups
	}
	k := slices.IndexFunc(groups, func(g Group) bool { return g.Name == c.Set.Name })
	if k < 0 {
		k, groups = len(groups), append(groups, Group{Name: c.Set.Name, Text: c.Set.Text, Counted: c.Set.Counted})
	}
	groups[k].Columns = append(groups[k].Columns, c.Name)
	return groups
}

// The levels of a variable from [Set.Variable].
var (
	Yes = category.Text("yes")
	No  = category.Text("no")
)

// Variable returns a variable that is [Yes] for those who ticked any of some
// boxes, [No] for the others who ticked a box of s, and else missing. s must come
// from [InSample].
func (s Set) Variable(as source.Column, boxes ...Box) *source.Variable {
	return source.Derive(as, source.Case{Any: s.matches(boxes), Then: Yes}, source.Case{Any: s.matches(s.Boxes), Then: No})
}

// matches gathers the marks of each column.
func (s Set) matches(boxes []Box) (all []source.Match) {
	places, seen := map[string]int{}, map[Mark]bool{}
	for _, box := range boxes {
		for _, m := range box.Marks {
			k, known := places[m.Column]
			if !known {
				k, places[m.Column], all = len(all), len(all), append(all, source.Match{Of: s.variables[m.Column]})
			}
			if !seen[m] {
				seen[m], all[k].Levels = true, append(all[k].Levels, m.Level)
			}
		}
	}
	return all
}
