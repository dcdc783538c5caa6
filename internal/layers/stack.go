package layers

import (
	"iter"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/stats"
)

// A Stack is a list of tables on shared levels.
type Stack struct {
	counts.Kind
	X, Y []category.Level
	// Layers are in the order of their strata, and within a stratum of their keys.
	Layers []Layer
	// Replicates holds each replicate's weight in each cell of [Stack.Total].
	Replicates [][]float64
}

// A Layer is one table of a stack.
type Layer struct {
	Stratum, Key category.Level
	// Cells holds the non-empty cells, row by row.
	Cells []stats.Cell

	table *counts.Table // the original, with any variance, in a stack from [FromTables]; else nil
}

// Table returns one layer as a table on the stack's levels.
func (s *Stack) Table(layer int) *counts.Table {
	if l := &s.Layers[layer]; l.table != nil {
		return l.table
	}
	return &counts.Table{Kind: s.Kind, X: s.X, Y: s.Y, Cells: s.Layers[layer].Cells}
}

// Strata yields the layers of each stratum.
func (s *Stack) Strata() iter.Seq2[category.Level, []Layer] {
	return func(yield func(category.Level, []Layer) bool) {
		for rest := s.Layers; len(rest) > 0; {
			end := 1
			for end < len(rest) && rest[end].Stratum == rest[0].Stratum {
				end++
			}
			if !yield(rest[0].Stratum, rest[:end]) {
				return
			}
			rest = rest[end:]
		}
	}
}

// Total returns the sum of the layers.
func (s *Stack) Total() (*counts.Table, error) {
	sum := cells.New(s.Survey, limits.GroupCells)
	for _, l := range s.Layers {
		for _, c := range l.Cells {
			k := cells.Key{X: uint32(c.Row), Y: uint32(c.Col)}
			if _, err := sum.Add(k, cells.Amount{Count: c.Count, Weight: c.Weight, Square: c.Square}); err != nil {
				return nil, err
			}
		}
	}
	t := &counts.Table{Kind: s.Kind, X: s.X, Y: s.Y, Cells: make([]stats.Cell, 0, sum.Len())}
	for k, a := range sum.All() {
		t.Cells = append(t.Cells, stats.Cell{Row: int(k.X), Col: int(k.Y), Count: a.Count, Weight: a.Weight, Square: a.Square})
	}
	slices.SortFunc(t.Cells, counts.CompareCells)
	return t, nil
}
