package loader

import (
	"context"

	"github.com/sqlstat/sqlstat/loader/internal/charset"
	"github.com/sqlstat/sqlstat/loader/internal/csv"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

func readAnyFormat(ctx context.Context, job *table.Job) (table.Schema, error) {
	text, err := charset.UTF8(ctx, job)
	if err != nil {
		return table.Schema{}, err
	}
	defer text.Close()
	job.Data = text.SectionReader
	return csv.Read(job)
}
