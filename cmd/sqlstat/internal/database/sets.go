package database

import (
	"context"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
)

// SetsTable is where the loader keeps the multiple-response sets of SPSS files.
const SetsTable = "sqlstat_sets"

// addSets gives each column of a table the first set that its file put it in.
func (db *DB) addSets(ctx context.Context, table string, columns []source.Column) error {
	tables, err := db.Tables(ctx)
	if err != nil || !slices.Contains(tables, Table{SetsTable, "table"}) {
		return err
	}
	type member struct{ Column, Name, Text, Counted string }
	members, err := selectAll[member](ctx, db, `
		SELECT column_name AS "column", set_name AS name, coalesce(set_label, '') AS text, coalesce(counted, '') AS counted
		FROM `+SetsTable+` WHERE lower(table_name) = lower(?) ORDER BY rowid`, table)
	// A set that shares a column with an earlier one is passed over whole, since
	// the rest of it would have another base.
	owners, overlaps := map[string]string{}, map[string]bool{}
	for _, m := range members {
		if owners[m.Column] == "" {
			owners[m.Column] = m.Name
		} else {
			overlaps[m.Name] = true
		}
	}
	for _, m := range members {
		if i := slices.IndexFunc(columns, func(c source.Column) bool { return c.Name == m.Column }); i >= 0 && !overlaps[m.Name] {
			columns[i].Set = source.Set{Name: m.Name, Text: m.Text, Counted: m.Counted}
		}
	}
	return err
}
