package database

import (
	"cmp"
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/duckdb/duckdb-go/v2"
	"github.com/mattn/go-sqlite3"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/script"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source/local"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
	"github.com/sqlstat/sqlstat/internal/category"
)

// Source returns the source of counts for a table or view.
func (db *DB) Source(table string, log *terminal.Log) source.Source {
	return local.New(scanner{db, table, log}, log)
}

// A scanner gives a table's rows to the local source.
type scanner struct {
	*DB
	table string
	log   *terminal.Log
}

var nestedType = regexp.MustCompile(`^(STRUCT|TUPLE|MAP|UNION|VARIANT)\b|\]$`)

func (s scanner) Columns(ctx context.Context) ([]source.Column, error) {
	all, err := s.DB.Columns(ctx, s.table)
	if err != nil {
		return nil, err
	}
	codebook, err := s.Codebook(ctx, s.table)
	columns := make([]source.Column, len(all))
	for i, c := range all {
		columns[i] = source.Column{Name: c.Name, Nested: s.Engine == DuckDB && nestedType.MatchString(c.Type)}
		for _, e := range entriesOf(codebook, c.Name) {
			if columns[i].Text = e.Question; e.Code != nil && e.Label != nil {
				columns[i].Labels = append(columns[i].Labels, source.Label{Code: *e.Code, Text: *e.Label, Missing: e.Missing})
			}
		}
	}
	return columns, cmp.Or(err, s.addSets(ctx, s.table, columns))
}

func (s scanner) Scan(ctx context.Context, inputs []local.Input, visit func(int, local.Block) error) error {
	if s.stage != nil {
		return s.scanStaged(ctx, inputs, visit)
	}
	list, types, err := s.selectList(ctx, inputs)
	if err != nil {
		return err
	}
	query := "SELECT " + strings.Join(list, ", ") + " FROM " + Quote(s.table)
	return s.conn.Raw(func(conn any) error {
		if s.Engine == DuckDB {
			return s.scanDuckDB(ctx, conn.(*duckdb.Conn), query, types, visit)
		}
		rows, err := querySQLite(ctx, conn.(*sqlite3.SQLiteConn), query)
		if err != nil {
			return err
		}
		defer rows.Close()
		return scanRows(rows, len(list), visit)
	})
}

// selectList returns the SQL of each input, and the type of its column.
func (s scanner) selectList(ctx context.Context, inputs []local.Input) (list, types []string, err error) {
	columns, err := s.DB.Columns(ctx, s.table)
	if err != nil {
		return nil, nil, err
	}
	typeOf := map[string]string{}
	for _, c := range columns {
		typeOf[c.Name] = c.Type
	}
	for _, in := range inputs {
		sql := Quote(in.Column)
		if in.Where != "" {
			if err := s.checkCondition(ctx, in.Where); err != nil {
				return nil, nil, fmt.Errorf("--where: %w", err)
			}
			sql = "CASE WHEN " + subquery(in.Where) + " THEN 1 END"
		} else if s.Engine == DuckDB {
			sql = scanCast(sql, typeOf[in.Column], in.IsWeight)
		}
		list, types = append(list, sql), append(types, typeOf[in.Column])
	}
	return list, types, nil
}

// checkCondition tries a condition by itself, so that an error is about its own
// text. WHERE also refuses an aggregate, which would collapse the scan to one row.
func (s scanner) checkCondition(ctx context.Context, condition string) error {
	tokens := script.Tokens(condition, s.Engine.Dialect())
	if len(tokens) == 0 || slices.ContainsFunc(tokens, func(t script.Token) bool { return t.Depth < 0 || t.Is(";") }) {
		return errors.New("give one condition, such as \"age >= 18 AND region = 'north'\"")
	}
	query := "SELECT 1 FROM " + Quote(s.table) + " WHERE " + subquery(condition) + " LIMIT 0"
	if warning := s.QuoteWarning(ctx, query); warning != "" {
		s.log.Note("warning: --where: " + warning)
	}
	_, err := s.conn.ExecContext(ctx, query)
	return err
}

func scanRows(rows driver.Rows, width int, visit func(int, local.Block) error) error {
	const blockRows = 256
	row, block := make([]driver.Value, width), make([][]category.Level, width)
	for more := true; more; {
		for range blockRows {
			err := rows.Next(row)
			if more = err == nil; errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				return err
			}
			for i, v := range row {
				block[i] = append(block[i], levelOf(v, ""))
			}
		}
		for i, values := range block {
			if err := visit(i, local.Block{Levels: values}); err != nil {
				return err
			}
			block[i] = values[:0]
		}
	}
	return nil
}
