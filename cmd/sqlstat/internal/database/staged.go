package database

import (
	"context"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/local"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/staged"
	"github.com/sqlstat/sqlstat/loader"
)

// A stage keeps a file's rows out of the database.
type stage struct {
	loader.Engine
	rows staged.Rows // nil until the file is loaded
}

func (s *stage) Take(rows staged.Rows) { s.rows = rows }

func (s *stage) close() error {
	if s == nil || s.rows == nil {
		return nil
	}
	return s.rows.Close()
}

// Stage makes the next load skip writing its rows to the database, which would be most of a
// report's time. The table and its codebook are made as always, but the rows stay with the loader,
// where [DB.Source] finds them and SQL does not. So use it only for one file that is counted
// without a condition.
func (db *DB) Stage() { db.stage = &stage{} }

func (s scanner) scanStaged(ctx context.Context, inputs []local.Input, visit func(int, local.Block) error) error {
	columns, err := s.DB.Columns(ctx, s.table)
	if err != nil {
		return err
	}
	places := make([]int, len(inputs))
	for i, in := range inputs {
		places[i] = slices.IndexFunc(columns, func(c Column) bool { return c.Name == in.Column })
	}
	var levels []category.Level
	for vectors, err := range s.stage.rows.Batches(ctx) {
		if err != nil {
			return err
		}
		for i, place := range places {
			levels = levels[:0]
			for _, v := range vectors[place].Values {
				levels = append(levels, levelOf(v, ""))
			}
			if err := visit(i, local.Block{Levels: levels, Codes: vectors[place].Codes}); err != nil {
				return err
			}
		}
	}
	return nil
}
