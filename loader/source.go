package loader

import (
	"context"
	"fmt"

	"github.com/sqlstat/sqlstat/loader/internal/format"
	"github.com/sqlstat/sqlstat/loader/internal/infer"
	"github.com/sqlstat/sqlstat/loader/internal/input"
	"github.com/sqlstat/sqlstat/loader/internal/spool"
	"github.com/sqlstat/sqlstat/loader/internal/store"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// load turns one source into a table, within the open transaction. It returns
// the names of the source's columns.
func load(ctx context.Context, db database, opts Options, source Source) ([]string, error) {
	if err := db.makeRoom(ctx, source.table(), opts.Replace); err != nil {
		return nil, err
	}
	var rows spool.Spool
	defer rows.Close()
	schema, err := read(ctx, opts, source, &rows)
	if err != nil {
		return nil, err
	}
	plan, err := infer.New(schema, rows.Batches(ctx), infer.Options{
		NA:        opts.NA,
		Missing:   opts.Missing,
		Text:      opts.Text,
		Decimal:   opts.Decimal,
		Codes:     opts.Codes,
		Labels:    opts.Labels,
		WithCodes: opts.WithCodes,
		Notef:     opts.notef(source),
	})
	if err != nil {
		return nil, err
	}
	offer(db.engine, plan, &rows)
	return plan.Names(), write(ctx, db, source.table(), plan, &rows)
}

// write creates a table and its part of the codebook from the spool.
func write(ctx context.Context, db database, name string, plan *infer.Plan, rows *spool.Spool) error {
	t := store.Table{Name: name, Columns: plan.Columns()}
	if err := db.engine.Create(ctx, db.conn, t); err != nil {
		return err
	}
	err := db.engine.Insert(ctx, db.conn, t, ahead(func(yield func(store.Batch, error) bool) {
		for batch, err := range rows.Batches(ctx) {
			if !yield(plan.Convert(batch), err) {
				return
			}
		}
	}))
	if err != nil {
		return fmt.Errorf("cannot write table %q: %w", t.Name, err)
	}
	return db.writeCodebook(ctx, t.Name, plan.Variables())
}

// read parses a source into the spool.
func read(ctx context.Context, opts Options, source Source, rows *spool.Spool) (table.Schema, error) {
	file, err := source.open(ctx)
	if err != nil {
		return table.Schema{}, err
	}
	defer file.Close()

	const reportEvery = 4096
	var n int64
	_, ext := splitName(source.Path)
	schema, err := format.Read(ctx, &table.Job{
		Data:        file.SectionReader,
		Ext:         ext,
		Delimiter:   opts.Delimiter,
		Encoding:    opts.Encoding,
		Sheet:       opts.Sheet,
		Skip:        opts.Skip,
		HeaderRows:  opts.HeaderRows,
		NoHeader:    opts.NoHeader,
		NoQuotes:    opts.NoQuotes,
		KeepMissing: opts.KeepMissing,
		Notef:       opts.notef(source),
		Row: func(cells []table.Cell) error {
			if n++; n%reportEvery == 0 {
				if opts.Progress != nil {
					opts.Progress(source.name(), n)
				}
				if err := ctx.Err(); err != nil {
					return err
				}
			}
			return rows.Add(cells)
		},
	})
	if err != nil {
		return table.Schema{}, err
	}
	return schema, rows.Flush()
}

func (s Source) open(ctx context.Context) (*input.File, error) {
	if s.Reader != nil {
		return input.Copy(ctx, s.Reader)
	}
	return input.Open(ctx, s.Path)
}

func (o Options) notef(source Source) func(format string, args ...any) {
	return func(format string, args ...any) {
		if o.Note != nil {
			o.Note(source.name() + ": " + fmt.Sprintf(format, args...))
		}
	}
}
