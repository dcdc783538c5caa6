package shell

import (
	"context"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/database"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
)

func (s *Shell) tables(ctx context.Context, _ []string) error {
	tables, err := s.DB.Tables(ctx)
	if err != nil {
		return err
	}
	rows := make([][]result.Value, len(tables))
	for i, t := range tables {
		rows[i] = []result.Value{result.Text(t.Name), result.Text(t.Kind)}
	}
	return s.printRows([]string{"name", "type"}, rows)
}

func (s *Shell) schema(ctx context.Context, args []string) (err error) {
	table := args[0]
	if table != "" {
		if table, err = s.DB.FindTable(ctx, table); err != nil {
			return err
		}
	}
	statements, err := s.DB.Schema(ctx, table)
	if err != nil || len(statements) == 0 {
		return err
	}
	return s.printText(strings.Join(statements, "\n") + "\n")
}

// findColumns looks up a table and some of its columns. The last name is
// optional, and skipped if empty.
func (s *Shell) findColumns(ctx context.Context, table string, names []string) (string, []database.Column, error) {
	table, err := s.DB.FindTable(ctx, table)
	if err != nil {
		return "", nil, err
	}
	all, err := s.DB.Columns(ctx, table)
	if err != nil {
		return "", nil, err
	}
	var found []database.Column
	for i, name := range names {
		if name == "" && i == len(names)-1 {
			continue
		}
		c, err := database.FindColumn(all, name)
		if err != nil {
			return "", nil, err
		}
		found = append(found, c)
	}
	return table, found, nil
}
