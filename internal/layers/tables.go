package layers

import (
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// FromTables returns the stack of some tables of one kind, each under its key. There must be at
// least one. Levels keep their order if all the tables list the same ones.
func FromTables(keys []category.Level, tables []*counts.Table) (*Stack, error) {
	first := tables[0]
	s := &Stack{Kind: first.Kind, Layers: make([]Layer, len(tables))}
	s.X = sharedLevels(tables, func(t *counts.Table) []category.Level { return t.X })
	s.Y = sharedLevels(tables, func(t *counts.Table) []category.Level { return t.Y })
	if err := checkSize(len(tables), len(s.X), len(s.Y)); err != nil {
		return nil, err
	}
	onto := counts.NewAlignment(s.X, s.Y)
	for i, t := range tables {
		if a, b := counts.Maker(first), counts.Maker(t); a != b {
			return nil, fault.Unsuitable.Errorf("a stack holds tables of one kind, got a %s and a %s; stack each kind by itself", min(a, b), max(a, b))
		}
		t, err := onto.Move(t)
		if err != nil {
			return nil, err
		}
		s.Layers[i] = Layer{Stratum: counts.Only(), Key: keys[i], Cells: t.Cells, table: t}
	}
	return s, nil
}

func sharedLevels(tables []*counts.Table, of func(*counts.Table) []category.Level) []category.Level {
	if !slices.ContainsFunc(tables, func(t *counts.Table) bool { return !slices.Equal(of(t), of(tables[0])) }) {
		return of(tables[0])
	}
	var seen category.Dictionary
	for _, t := range tables {
		for _, l := range of(t) {
			seen.Code(l)
		}
	}
	levels := slices.Clone(seen.Levels())
	category.Sort(levels)
	return levels
}

// maxStackCells bounds a stack value, which spells out every cell of every layer.
const maxStackCells = 20_000_000

func checkSize(layers, rows, cols int) error {
	if layers > limits.DenseCells {
		return fault.Limit.Errorf("a stack holds at most %d layers, got %d; use fewer", limits.DenseCells, layers)
	}
	if float64(layers)*float64(rows)*float64(cols) > maxStackCells {
		return fault.Limit.Errorf("a stack holds at most %d cells, this one has %d layers of %d × %d; use fewer layers or levels", maxStackCells, layers, rows, cols)
	}
	return nil
}

// FromValues finishes crosstab_stack, whose rows are counted with their table's JSON text as x. It
// parses those texts and returns the stack of their tables. The tables of one layer are added.
func FromValues(values *Stack) (*Stack, error) {
	parsed := make([]*counts.Table, len(values.X))
	for i, value := range values.X {
		var err error
		if parsed[i], err = counts.TableOf(value); err != nil {
			return nil, err
		}
	}
	keys, tables := make([]category.Level, len(values.Layers)), make([]*counts.Table, len(values.Layers))
	for i, l := range values.Layers {
		if keys[i], tables[i] = l.Key, parsed[l.Cells[0].Row]; len(l.Cells) == 1 && l.Cells[0].Count == 1 {
			continue
		}
		sum := counts.NewCounter(tables[i].Kind)
		for _, c := range l.Cells {
			for range c.Count {
				if err := sum.Merge(parsed[c.Row]); err != nil {
					return nil, fmt.Errorf("layer %s has several tables: %w", l.Key.Quoted(), err)
				}
			}
		}
		tables[i] = sum.Table()
	}
	return FromTables(keys, tables)
}
