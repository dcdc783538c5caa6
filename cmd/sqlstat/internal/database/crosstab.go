package database

import (
	"context"
	"database/sql"
	"fmt"
	"strings"

	"github.com/sqlstat/sqlstat/aggregates"
)

// Crosstab counts two columns of a table, weighted by a third if there is one.
func (db *DB) Crosstab(ctx context.Context, table string, columns []Column) (*aggregates.Table, error) {
	function := "crosstab"
	if len(columns) > 2 {
		function = "survey_crosstab"
	}
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = Quote(c.Name)
	}
	var doc sql.NullString
	query := fmt.Sprintf("SELECT %s(%s) FROM %s", function, strings.Join(names, ", "), Quote(table))
	if err := db.conn.QueryRowContext(ctx, query).Scan(&doc); err != nil {
		return nil, err
	}
	if !doc.Valid {
		return nil, fmt.Errorf("no row of %s has a value in each of %s", table, strings.Join(names, ", "))
	}
	return aggregates.ParseTable(doc.String)
}
