package database

import (
	"context"
	"slices"
)

// CodebookTable is where the loader keeps question text and value labels.
const CodebookTable = "sqlstat_codebook"

// A CodebookEntry is one labelled or missing code of a column. A column that
// has only question text gets one entry with neither Code nor Label.
type CodebookEntry struct {
	Column      string
	Question    string
	Code, Label *string
	Missing     bool
}

// Codebook returns the entries of a table, in the order of its file. A database
// that the loader has never written to has none.
func (db *DB) Codebook(ctx context.Context, table string) ([]CodebookEntry, error) {
	tables, err := db.Tables(ctx)
	if err != nil || !slices.Contains(tables, Table{CodebookTable, "table"}) {
		return nil, err
	}
	return selectAll[CodebookEntry](ctx, db, `
		SELECT column_name AS "column", coalesce(column_label, '') AS question, code, label, coalesce(missing, false) AS missing
		FROM `+CodebookTable+` WHERE lower(table_name) = lower(?) ORDER BY rowid`, table)
}
