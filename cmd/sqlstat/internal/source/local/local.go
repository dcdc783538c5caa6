// Package local is the source that counts on this machine.
//
// It scans its table once, and keeps two bytes for each answer: the code of the
// answer's level. It then moves the rows so that those of a group, and within a
// group those of a cluster, lie together in a run. A table is counted run by run
// from two columns of codes, so that many tables cost no further scan.
package local

import (
	"context"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A Table gives its rows to a source.
type Table interface {
	Columns(ctx context.Context) ([]source.Column, error)
	// Scan reads the inputs in the order of the rows. It passes visit a block of
	// each input in turn, by the input's index. A block lasts only for the call.
	Scan(ctx context.Context, inputs []Input, visit func(input int, b Block) error) error
}

// An Input is a column to scan, or else a condition.
type Input struct {
	Column   string
	IsWeight bool // a FLOAT then gives its exact value, not the one that it prints as
	// Where is SQL. It gives 1 for the rows that meet it, and NULL for the others.
	Where string
}

// A Block holds some rows of an input, as the levels that the SQL functions would see.
type Block struct {
	Levels []category.Level
	// Codes holds each row's index in Levels, in which some levels may be unused
	// or repeated. If it is nil, Levels has one for each row.
	Codes []uint16
}

// Rows returns the number of rows.
func (b Block) Rows() int {
	if b.Codes != nil {
		return len(b.Codes)
	}
	return len(b.Levels)
}

func (b Block) at(row int) category.Level {
	if b.Codes != nil {
		row = int(b.Codes[row])
	}
	return b.Levels[row]
}

// New returns the source of a table. It shows its progress in log.
func New(t Table, log *terminal.Log) source.Source { return local{t, log} }

type local struct {
	Table
	log *terminal.Log
}

func (l local) Read(ctx context.Context, q source.Query) (*source.Sample, error) {
	defer l.log.Done()
	r := newReading(q)
	err := l.Scan(ctx, r.inputs, func(input int, b Block) error {
		if input == 0 {
			r.rows += b.Rows()
			l.log.Progress("Reading: " + terminal.Count(r.rows, "row"))
		}
		return r.readers[input](b)
	})
	switch {
	case err != nil:
		return nil, err
	case r.rows == 0:
		return nil, source.ErrNoRows
	case r.by != nil && r.by.over:
		return nil, source.TooManyGroups(*q.By)
	}
	s, err := r.sample()
	if err != nil {
		return nil, err
	}
	return s, s.Check()
}
