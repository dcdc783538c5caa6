package loader

import (
	"context"
	"database/sql/driver"

	"github.com/sqlstat/sqlstat/loader/internal/store"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// sets is a stored format like [codebook], with a row for each column of each
// multiple-response set. Only a file that has such sets creates it.
var sets = store.Table{
	Name: "sqlstat_sets",
	Columns: []store.Column{
		{Name: "table_name"},
		{Name: "column_name"},
		{Name: "set_name"},
		{Name: "set_label"},
		{Name: "counted"},
	},
}

// writeSets replaces the sets of a table.
func (db database) writeSets(ctx context.Context, name string, variables []table.Variable) error {
	var rows [][]driver.Value
	for _, v := range variables {
		for _, s := range v.Sets {
			rows = append(rows, []driver.Value{name, v.Name, s.Name, orNull(s.Label), orNull(s.Counted)})
		}
	}
	if kind, err := db.engine.Find(ctx, db.conn, sets.Name); err != nil || kind == "" && rows == nil {
		return err
	}
	return db.replaceRows(ctx, sets, name, rows)
}
