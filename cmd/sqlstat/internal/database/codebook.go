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

// Codebook returns the entries of a table, in the order of its file. A view has
// those of the columns that it passes through, under its own names for them. A
// database that the loader has never written to has none.
func (db *DB) Codebook(ctx context.Context, table string) ([]CodebookEntry, error) {
	tables, err := db.Tables(ctx)
	if err != nil || !slices.Contains(tables, Table{CodebookTable, "table"}) {
		return nil, err
	}
	return codebooks{db, map[string][]CodebookEntry{}}.of(ctx, table)
}

// codebooks reads the codebook of each table and view once.
type codebooks struct {
	db    *DB
	known map[string][]CodebookEntry
}

func (c codebooks) of(ctx context.Context, table string) ([]CodebookEntry, error) {
	if entries, ok := c.known[table]; ok {
		return entries, nil
	}
	c.known[table] = nil // for a view whose SQL holds its own name
	entries, err := selectAll[CodebookEntry](ctx, c.db, `
		SELECT column_name AS "column", coalesce(column_label, '') AS question, code, label, coalesce(missing, false) AS missing
		FROM `+CodebookTable+` WHERE lower(table_name) = lower(?) ORDER BY rowid`, table)
	if err != nil {
		return nil, err
	}
	objects, err := c.db.objects(ctx, table)
	// Where a table and a view share the name, one is temporary and hides the other.
	if err == nil && len(objects) > 0 && objects[0].Kind == "view" && !slices.ContainsFunc(objects, object.isTable) {
		entries, err = c.ofView(ctx, objects[0], entries)
	}
	c.known[table] = entries
	return entries, err
}

// ofView prefers, column by column, the entries stored under the view's own name.
func (c codebooks) ofView(ctx context.Context, view object, stored []CodebookEntry) ([]CodebookEntry, error) {
	columns, err := c.db.Columns(ctx, view.Name)
	if err != nil {
		return nil, err
	}
	sources, err := c.db.viewOrigins(ctx, view)
	if err != nil || len(sources) != len(columns) {
		return stored, err
	}
	var all []CodebookEntry
	for i, column := range columns {
		entries := entriesOf(stored, column.Name)
		if entries == nil {
			if entries, err = c.shared(ctx, sources[i]); err != nil {
				return nil, err
			}
		}
		for _, e := range entries {
			e.Column = column.Name
			all = append(all, e)
		}
	}
	return all, nil
}

// shared returns the entries of the origins if all have the same. One wave's
// labels would misname the codes of another.
func (c codebooks) shared(ctx context.Context, sources origins) (shared []CodebookEntry, err error) {
	for i, source := range sources {
		codebook, err := c.of(ctx, source.table)
		if err != nil {
			return nil, err
		}
		entries := entriesOf(codebook, source.column)
		if i > 0 && !slices.EqualFunc(shared, entries, sameMeaning) {
			return nil, nil
		}
		shared = entries
	}
	return shared, nil
}

func entriesOf(codebook []CodebookEntry, column string) (entries []CodebookEntry) {
	for _, e := range codebook {
		if e.Column == column {
			entries = append(entries, e)
		}
	}
	return entries
}

func sameMeaning(a, b CodebookEntry) bool {
	same := func(x, y *string) bool { return x == y || x != nil && y != nil && *x == *y }
	return a.Question == b.Question && a.Missing == b.Missing && same(a.Code, b.Code) && same(a.Label, b.Label)
}
