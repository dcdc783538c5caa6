// Package warehouse is the source that lets a database server count.
//
// Reading a table takes a few queries, each of which returns sums: the rows of
// each group (census.go), the rows of each cluster (design.go) and the values of
// each column (values.go). The values become levels here, by the rules of a file
// (field.go), and go back to the server as a list that gives each a small code
// (coding.go).
//
// Counting then packs the requests into scans (plan.go). A scan returns the cells
// of many tables (scan.go), which are finished here as they arrive (count.go).
//
// All SQL is written once, as a [Select]. The packages postgres and clickhouse
// each spell that out and run it.
package warehouse

import (
	"context"
	"fmt"
	"strconv"
	"sync"
	"time"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/suggest"
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

// A Warehouse is a server, and the place to show how its queries are going.
type Warehouse struct {
	Server
	Log *terminal.Log
}

// A table is the source of one table or view.
type table struct {
	Warehouse
	from    string // as SQL
	columns []Column
}

// Source returns the source of a table or view, named as NAME or SCHEMA.NAME.
func (w Warehouse) Source(ctx context.Context, name string) (source.Source, error) {
	all, err := w.Tables(ctx)
	if err != nil {
		return nil, err
	}
	var names, quoted []string
	for _, t := range all {
		full := w.Quote(t.Schema) + "." + w.Quote(t.Name)
		if t.IsDefault {
			names, quoted = append(names, t.Name), append(quoted, full)
		}
		names, quoted = append(names, t.Schema+"."+t.Name), append(quoted, full)
	}
	i, err := suggest.Find(names, name)
	if err != nil {
		return nil, fmt.Errorf("the warehouse has no table %w", err)
	}
	columns, err := w.Describe(ctx, quoted[i])
	return &table{w, quoted[i], columns}, err
}

func (t *table) Columns(context.Context) ([]source.Column, error) {
	columns := make([]source.Column, len(t.columns))
	for i, c := range t.columns {
		columns[i] = source.Column{Name: c.Name, Nested: c.Kind == Nested}
	}
	return columns, nil
}

// column returns the column of a name that [table.Columns] gave, or the zero Column.
func (t *table) column(name string) Column {
	for _, c := range t.columns {
		if c.Name == name {
			return c
		}
	}
	return Column{}
}

// ask runs a query, and shows the task while it waits.
func (w Warehouse) ask(ctx context.Context, task string, q Select, visit func(*row) error) error {
	w.Log.Progress(task)
	if meter, ok := w.Server.(Meter); ok {
		var watcher sync.WaitGroup
		defer watcher.Wait()
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		watcher.Go(func() { w.watch(ctx, task, meter) })
	}
	var r row
	return w.Query(ctx, q, func(fields []string) error {
		r = row{fields: fields}
		if err := visit(&r); r.err == nil {
			return err
		}
		return fmt.Errorf("the warehouse sent something other than a count: %w", r.err)
	})
}

func (w Warehouse) watch(ctx context.Context, task string, meter Meter) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
		}
		if rows := meter.RowsRead(ctx); rows > 0 {
			w.Log.Progress(task + ": " + terminal.Count(rows, "row"))
		}
	}
}

// A row of a result gives its fields one after another, and remembers a failure.
type row struct {
	fields []string
	err    error
}

func (r *row) text() string {
	field := r.fields[0]
	r.fields = r.fields[1:]
	return field
}

func (r *row) int() int {
	n, err := strconv.Atoi(r.text())
	if err != nil {
		r.err = err
	}
	return n
}

func (r *row) float() float64 {
	f, err := strconv.ParseFloat(r.text(), 64)
	if err != nil {
		r.err = err
	}
	return f
}
