package loader

import (
	"context"
	"database/sql/driver"
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/store"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// codebook is a stored format: databases that users keep hold this table, so
// its columns must not change.
var codebook = store.Table{
	Name: "sqlstat_codebook",
	Columns: []store.Column{
		{Name: "table_name"},
		{Name: "column_name"},
		{Name: "column_label"},
		{Name: "code"},
		{Name: "label"},
		{Name: "missing", Type: store.Boolean},
	},
}

// writeCodebook replaces what the codebook says about a table.
func (db database) writeCodebook(ctx context.Context, name string, variables []table.Variable) error {
	if err := db.replaceRows(ctx, codebook, name, codebookRows(name, variables)); err != nil {
		return err
	}
	return db.writeSets(ctx, name, variables)
}

// replaceRows replaces the rows about the table of a name in notes, which it creates if need be.
func (db database) replaceRows(ctx context.Context, notes store.Table, name string, all [][]driver.Value) error {
	kind, err := db.engine.Find(ctx, db.conn, notes.Name)
	switch {
	case err != nil:
	case kind == "":
		err = db.engine.Create(ctx, db.conn, notes)
	default:
		err = db.forget(ctx, notes, name)
	}
	if err == nil {
		err = db.engine.Insert(ctx, db.conn, notes, func(yield func(store.Batch, error) bool) {
			const batchRows = 2048
			for rows := range slices.Chunk(all, batchRows) {
				if !yield(store.BatchOf(rows), ctx.Err()) {
					return
				}
			}
		})
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", notes.Name, err)
	}
	return nil
}

// forget deletes a table's rows from notes, however its name is spelled
// there. The names are compared here, because the engines' lower() differ.
func (db database) forget(ctx context.Context, notes store.Table, name string) error {
	spellings, err := db.column(ctx, "SELECT DISTINCT table_name FROM "+notes.Name+" WHERE table_name IS NOT NULL")
	for _, spelling := range spellings {
		if err == nil && store.Fold(spelling) == store.Fold(name) {
			err = db.exec(ctx, "DELETE FROM "+notes.Name+" WHERE table_name = ?", spelling)
		}
	}
	return err
}

// codebookRows returns a row for each code, and one without a code for each
// variable that has only a label.
func codebookRows(name string, variables []table.Variable) [][]driver.Value {
	var rows [][]driver.Value
	for _, v := range variables {
		if len(v.Codes) == 0 && v.Label != "" {
			rows = append(rows, []driver.Value{name, v.Name, v.Label, nil, nil, false})
		}
		for _, code := range v.Codes {
			rows = append(rows, []driver.Value{name, v.Name, orNull(v.Label), orNull(code.Value), orNull(code.Label), code.Missing})
		}
	}
	return rows
}

func orNull(s string) driver.Value {
	if s == "" {
		return nil
	}
	return s
}
