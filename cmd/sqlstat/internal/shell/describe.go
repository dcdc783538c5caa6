package shell

import (
	"context"
	"strings"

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
