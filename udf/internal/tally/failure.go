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
// For a window, DuckDB counts every 16 rows into a state, and merges those into a tree. Such a
// state may pass a limit that no frame does, so what it meets is postponed until a result is asked
// of it. The opposite holds for a group whose first rows already rule out a result.

// postpone keeps the first error of a state for [Batch.Result].
func (b *Batch) postpone(s *State, err error) {
	if err != nil && s.failure == 0 {
		s.failure = b.take(b.AppendCodes(nil, []category.Level{category.Text(err.Error())})[0])
	}
}

// postponeOverflow postpones the one limit that 16 rows can pass, and returns any other error.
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
		return errors.New(b.store.levels.level(s.failure).String())
	}
	return nil
}

// CheckEarly is called with the state of a chunk's first row. Ever more seldom, it looks for levels
// that the function refuses, so that a long scan need not end before they are reported.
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
