package database

import (
	"context"
	"slices"
)

// An origin is a column that a view passes through unchanged, under any name.
type origin struct{ table, column string }

// origins are the sources of one column of a view: none if it is computed, and
// one for each arm of a UNION.
type origins []origin

// viewOrigins returns the origins of a view's columns in their order, or nil if
// they cannot be traced.
func (db *DB) viewOrigins(ctx context.Context, view object) ([]origins, error) {
	if db.Engine == SQLite {
		return db.sqliteOrigins(ctx, view)
	}
	return db.duckOrigins(ctx, view)
}

// stack merges the arms of a UNION. A column that any arm computes has no origins.
func stack(arms [][]origins) []origins {
	if len(arms) == 0 {
		return nil
	}
	columns := slices.Clone(arms[0])
	for _, arm := range arms[1:] {
		for i := range columns {
			if i < len(arm) && arm[i] != nil && columns[i] != nil {
				columns[i] = slices.Concat(columns[i], arm[i])
			} else {
				columns[i] = nil
			}
		}
	}
	return columns
}
