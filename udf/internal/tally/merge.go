package tally

import (
	"slices"

	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// Merge adds source to target. It only reads source, which other threads may be reading too.
// What goes wrong is left for [Batch.Result] to report.
func (b *Batch) Merge(target, source *State) {
	if source.store == 0 {
		return
	}
	b.bind(target, source.params)
	if target.clash == 0 && source.clash != 0 {
		target.clash, target.clashAt = b.Retain(source.clash), source.clashAt
	}
	switch {
	case target.failure != 0:
	case source.failure != 0:
		target.failure = b.Retain(source.failure)
	case source.layered != 0:
		b.postpone(target, b.counter(target).Merge(*b.store.layered.at(source.layered)))
	case source.spill != 0:
		b.postpone(target, b.addSpilled(target, source))
	default:
		b.postpone(target, b.addGrid(target, source))
	}
}

// Large reports whether the table of s is in the store, so that merging it may take a while.
func (s *State) Large() bool { return s.spill != 0 || s.layered != 0 }

func (b *Batch) addSpilled(target, source *State) error {
	for k, a := range b.store.spilled(source).All() {
		if err := b.add(target, Code(k.X), Code(k.Y), a); err != nil {
			return err
		}
	}
	return nil
}

// All the tables that a state adds must be of one kind. So the kind is treated as a parameter, whose
// code is that of its index here, and two kinds clash as two values of lambda do.
var kinds = []counts.Kind{{}, {OneColumn: true}, {Survey: true}, {OneColumn: true, Survey: true}}

func kindOf(c Code) counts.Kind { return kinds[c-codeOfZero] }

// AddTable adds a table value to a state of a function of [catalog.Tables].
func (b *Batch) AddTable(s *State, t *counts.Table) error {
	if err := counts.CheckAddable(t); err != nil {
		return err
	}
	b.bind(s, Params{codeOfZero + Code(slices.Index(kinds, t.Kind))})
	// A level without rows must survive the sum. Entries pairs each with an extra, missing level of the
	// other axis, and sorting the result drops those cells again.
	x := append(b.AppendCodes(nil, t.X), Missing)
	y := append(b.AppendCodes(nil, t.Y), Missing)
	for c := range t.Entries() {
		if err := b.add(s, x[c.Row], y[c.Col], cells.Amount{Count: c.Count, Weight: c.Weight, Square: c.Square}); err != nil {
			return err
		}
	}
	return nil
}
