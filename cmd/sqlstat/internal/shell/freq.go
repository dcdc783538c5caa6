package shell

import (
	"context"
	"fmt"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/banner"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/banner/text"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
)

// freq prints one question's topline, under the table's design.
func (s *Shell) freq(ctx context.Context, args []string) error {
	table, err := s.DB.FindTable(ctx, args[0])
	if err != nil {
		return err
	}
	from := s.DB.Source(table, s.Log)
	// The errors of Build would name a flag that the user did not give.
	plan, err := source.NewPlan(ctx, from, s.designs[table])
	if err != nil {
		return err
	}
	column, err := plan.Find(args[1])
	if err != nil {
		return fmt.Errorf("%s: %w", table, err)
	}
	book, err := banner.Build(ctx, from, banner.Options{
		Sample: s.designs[table], Choice: source.Choice{Columns: []string{column.Name}}, Level: banner.DefaultLevel,
	}, s.Log)
	if err != nil {
		return err
	}
	return text.Print(s.out(), s.Format, book)
}
