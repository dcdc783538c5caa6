package tally

import (
	"context"
	"errors"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
)

// This file decides when an error is reported.
//
// Some must wait. For a window, DuckDB counts every 16 rows into a state and merges those states into
// a tree, whether or not the rows ever share a frame. A node of the tree may so pass a limit, or see two
// values of a parameter, although no frame does. Such an error is kept in the state and passed on by
// merging, and is reported only if a result is asked of that state.
//
// Others should not wait. If the first rows of a group have a level that the function refuses, such
// as a third answer to a binary question, [Batch.CheckEarly] says so before a long scan ends.

// postpone keeps the first error of a state for [Batch.Result], as the code of its text.
func (b *Batch) postpone(s *State, err error) {
	if err != nil && s.failure == 0 {
		s.failure = b.Retain(b.codeOf(category.Text(err.Error())))
	}
}

// postponeOverflow postpones a count's overflow, the one limit that 16 rows can pass. It returns any other error.
func (b *Batch) postponeOverflow(s *State, err error) error {
	if err != nil && errors.Is(err, cells.ErrOverflow) {
		b.postpone(s, err)
		return nil
	}
	return err
}

// postponed returns the error that a state has kept, if any.
func (b *Batch) postponed(s *State) error {
	switch {
	case s.clash != 0:
		return b.function.ChangedParamError(int(s.clashAt), b.param(s.params[s.clashAt]), b.param(s.clash))
	case s.failure != 0:
		return errors.New(b.Level(s.failure).String())
	}
	return nil
}

// CheckEarly returns an error if s has a level that the function refuses. It is called after each chunk,
// with the state of the first row. To stay cheap, it looks only on a state's 1st, 2nd, 4th, 8th… call.
func (b *Batch) CheckEarly(ctx context.Context, s *State) error {
	if !b.function.Selective || s.store == 0 || s.chunks == 1<<15 {
		return nil
	}
	if s.chunks++; s.chunks&(s.chunks-1) != 0 || b.postponed(s) != nil {
		return nil
	}
	if s.spill != 0 && b.store.spilled(s).Len() > catalog.MaxPartialCells {
		return nil
	}
	if err := b.prepare(s); err != nil {
		return err
	}
	return b.call.CheckEarly(ctx, b.table(s))
}
