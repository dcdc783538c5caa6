package postgres

import (
	"context"
	"fmt"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/warehouse"
)

func (s *server) Tables(ctx context.Context) (tables []warehouse.Table, err error) {
	const sql = `SELECT nspname, relname, pg_table_is_visible(c.oid)
FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = relnamespace
WHERE relkind IN ('r', 'p', 'v', 'm', 'f') AND nspname NOT IN ('pg_catalog', 'information_schema')
ORDER BY 3 DESC, 1, 2`
	err = s.run(ctx, sql, func(f []string) error {
		tables = append(tables, warehouse.Table{Schema: f[0], Name: f[1], IsDefault: f[2] == "t"})
		return nil
	})
	return tables, err
}

// Describe prepares a query, which reports a domain as its base type.
func (s *server) Describe(ctx context.Context, from string) (columns []warehouse.Column, err error) {
	prepared, err := s.conn.Prepare(ctx, "", "SELECT * FROM "+from+" AS t", nil)
	if err != nil {
		return nil, explain(err)
	}
	var ids []string
	for _, f := range prepared.Fields {
		ids = append(ids, fmt.Sprint(f.DataTypeOID))
	}
	sql := `SELECT typname, typcategory FROM unnest('{` + strings.Join(ids, ",") + `}'::oid[]) WITH ORDINALITY AS c(id, place)
JOIN pg_catalog.pg_type t ON t.oid = id ORDER BY place`
	err = s.run(ctx, sql, func(f []string) error {
		columns = append(columns, warehouse.Column{Name: prepared.Fields[len(columns)].Name, Type: f[0], Kind: kindOf(f[0], f[1])})
		return nil
	})
	return columns, err
}

func kindOf(name, category string) warehouse.Kind {
	switch name {
	case "int2", "int4", "int8", "float4", "float8", "numeric", "money", "oid":
		return warehouse.Number
	}
	switch category {
	case "A", "C", "P": // arrays, composites, and records of no named type
		return warehouse.Nested
	}
	return warehouse.Text
}
