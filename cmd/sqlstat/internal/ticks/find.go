package ticks

import (
	"errors"
	"fmt"
	"slices"
)

// Options are the sets that need not be detected.
type Options struct {
	Multi  []Group // of --multi
	Split  []Split // of --split
	InFile []Group // the file's own; one without Counted has a column for each mention
}

// Find returns the sets among the columns, which are in file order, by their
// first column. A flag overrides the file, and the file overrides detection.
func Find(columns []Column, opts Options) ([]Set, error) {
	f := finder{columns: columns, owner: map[string]string{}}
	for _, g := range opts.Multi {
		if err := f.claim(multi(g, f.named(g.Columns))); err != nil {
			return nil, fmt.Errorf("--multi %s: %w", g.Name, err)
		}
	}
	for _, s := range opts.Split {
		if err := f.claim(split(s, f.named([]string{s.Column}))); err != nil {
			return nil, fmt.Errorf("--split %s: %w", s.Column, err)
		}
	}
	for _, g := range opts.InFile {
		members := f.named(g.Columns)
		// Part of a set would have another base than the file means.
		if len(members) == len(g.Columns) && len(members) > 0 && !slices.ContainsFunc(members, f.unusable) {
			f.add(declared(g, members))
		}
	}
	f.detect()
	slices.SortStableFunc(f.sets, func(a, b Set) int { return f.position(a.Columns[0]) - f.position(b.Columns[0]) })
	return f.sets, nil
}

// A finder collects sets, and gives each column to at most one.
type finder struct {
	columns []Column
	sets    []Set
	owner   map[string]string // the set of each column that has one
}

func (f *finder) position(name string) int {
	return slices.IndexFunc(f.columns, func(c Column) bool { return c.Name == name })
}

// named returns the columns that have these names, in file order.
func (f *finder) named(names []string) (columns []Column) {
	for _, c := range f.columns {
		if slices.Contains(names, c.Name) {
			columns = append(columns, c)
		}
	}
	return columns
}

func (f *finder) unusable(c Column) bool { return c.TooMany || f.owner[c.Name] != "" }

// claim adds a set that a flag asks for.
func (f *finder) claim(s Set, err error) error {
	if err != nil {
		return err
	}
	for _, name := range s.Columns {
		if other := f.owner[name]; other != "" {
			return fmt.Errorf("%s is already part of %s; give each column to one question", name, other)
		}
	}
	switch {
	case slices.ContainsFunc(f.sets, func(other Set) bool { return other.Name == s.Name }),
		f.position(s.Name) >= 0 && !slices.Contains(s.Columns, s.Name):
		return fmt.Errorf("another question is called %s; choose another name", s.Name)
	case !f.add(s):
		return errors.New("nobody ticked a box; check that the columns hold answers")
	}
	return nil
}

// add keeps a set unless nobody ticked any of its boxes.
func (f *finder) add(s Set) bool {
	if !slices.ContainsFunc(s.Boxes, func(b Box) bool { return len(b.Marks) > 0 }) {
		return false
	}
	s.Name = f.freeName(s)
	for _, name := range s.Columns {
		f.owner[name] = s.Name
	}
	f.sets = append(f.sets, s)
	return true
}

// freeName numbers a set whose name another question has.
func (f *finder) freeName(s Set) string {
	name := s.Name
	for n := 2; ; n++ {
		isColumn := f.position(name) >= 0 && !slices.Contains(s.Columns, name)
		if !isColumn && !slices.ContainsFunc(f.sets, func(other Set) bool { return other.Name == name }) {
			return name
		}
		name = fmt.Sprintf("%s_%d", s.Name, n)
	}
}
