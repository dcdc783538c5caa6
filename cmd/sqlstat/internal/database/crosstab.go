package database

import (
	"context"
	"database/sql"
	"fmt"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
)

// Crosstab counts two columns of a table, weighted by a third if there is one.
func (db *DB) Crosstab(ctx context.Context, table string, columns []Column) (*counts.Table, error) {
	function := "crosstab"
	if len(columns) > 2 {
		function = "survey_crosstab"
	}
	var doc sql.NullString
	query := fmt.Sprintf("SELECT %s(%s) FROM %s", function, quoteAll(columns), Quote(table))
	if err := db.conn.QueryRowContext(ctx, query).Scan(&doc); err != nil {
		return nil, err
	}
	if !doc.Valid {
		return nil, fmt.Errorf("no row of %s has a value in each of %s", table, quoteAll(columns))
	}
	return counts.TableOf(category.Text(doc.String))
}
