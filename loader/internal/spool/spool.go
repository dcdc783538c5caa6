// Package spool holds the rows of a file until their types are known.
//
// Survey answers repeat, so each column of a batch of rows is kept as its
// distinct cells and a code for each row. That makes the spool small, and it
// lets later steps trim, parse and label each distinct cell once per batch.
package spool

import (
	"context"
	"encoding/gob"
	"io"
	"iter"
	"math"

	"github.com/sqlstat/sqlstat/loader/internal/input"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

const (
	batchRows   = 2048
	batchBytes  = 16 << 20
	memoryBytes = 32 << 20 // batches beyond this go to a temporary file

	codeBytes  = 2
	levelBytes = 5 // besides its text
)

// A Batch is a run of rows. Columns that first appear in a later batch are
// absent from it.
type Batch struct {
	Rows    int
	Columns []Column
}

// A Spool stores rows and replays them. Its zero value is empty.
type Spool struct {
	columns    []builder // of the open batch
	rows, size int

	held     []Batch
	heldSize int

	file    *input.Temp
	encoder *gob.Encoder
	spilled int
}

// Add appends a row.
func (s *Spool) Add(cells []table.Cell) error {
	if len(cells) > table.MaxColumns {
		return table.ErrColumns
	}
	for len(s.columns) < len(cells) {
		s.columns = append(s.columns, newBuilder(s.rows))
	}
	for i, c := range cells {
		if len(c.Text) > table.MaxCellBytes {
			return table.ErrCell
		}
		if s.columns[i].add(c) {
			s.size += levelBytes + len(c.Text)
		}
	}
	for i := len(cells); i < len(s.columns); i++ {
		s.columns[i].add(table.Cell{})
	}
	s.rows++
	s.size += codeBytes * len(s.columns)
	if s.rows == batchRows || s.size >= batchBytes {
		return s.Flush()
	}
	return nil
}

// Flush closes the open batch, which makes its rows visible to [Spool.Batches].
func (s *Spool) Flush() error {
	if s.rows == 0 {
		return nil
	}
	batch := Batch{s.rows, make([]Column, len(s.columns))}
	for i := range s.columns {
		batch.Columns[i] = s.columns[i].take()
	}
	s.heldSize += s.size
	s.rows, s.size = 0, 0
	if s.file == nil && s.heldSize <= memoryBytes {
		s.held = append(s.held, batch)
		return nil
	}
	return s.spill(batch)
}

func (s *Spool) spill(batch Batch) error {
	if s.file == nil {
		file, err := input.NewTemp()
		if err != nil {
			return err
		}
		s.file, s.encoder = file, gob.NewEncoder(file)
	}
	s.spilled++
	return s.encoder.Encode(batch)
}

// Batches yields the rows in order, as often as it is called. It ends with an
// error once ctx is done.
func (s *Spool) Batches(ctx context.Context) iter.Seq2[Batch, error] {
	return func(yield func(Batch, error) bool) {
		decoder := gob.NewDecoder(io.NewSectionReader(s.file, 0, math.MaxInt64))
		for i := range len(s.held) + s.spilled {
			var batch Batch
			err := ctx.Err()
			switch {
			case err != nil:
			case i < len(s.held):
				batch = s.held[i]
			default:
				err = decoder.Decode(&batch)
			}
			if !yield(batch, err) || err != nil {
				return
			}
		}
	}
}

// Close removes the temporary file, if there is one.
func (s *Spool) Close() error {
	if s.file == nil {
		return nil
	}
	return s.file.Close()
}
