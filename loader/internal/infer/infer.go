// Package infer decides, from every cell of a file, the name and type of each
// column and the value that each cell becomes. Its rules are the same for all
// formats and both engines.
//
// [New] reads the rows once to build a profile of each column. The profiles then
// settle labels (labels.go), the decimal mark (decimal.go), types (column.go)
// and spellings (spellings.go). Where a column could mean two things, a warning
// names the flag that settles it (warnings.go).
package infer

import (
	"database/sql/driver"
	"errors"
	"iter"

	"github.com/sqlstat/sqlstat/internal/pattern"
	"github.com/sqlstat/sqlstat/loader/internal/spool"
	"github.com/sqlstat/sqlstat/loader/internal/store"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// Options are the user's say in the decisions, as loader.Options describes them.
type Options struct {
	NA, Missing, Text        []string
	Decimal                  string
	Codes, Labels, WithCodes bool
	Notef                    func(format string, args ...any)
}

// A Plan says how the cells of a file become a table.
type Plan struct {
	opts    Options
	columns []*column
	rules   []*rule
	rows    int
	last    spool.Batch
}

// New studies all the rows of a file and returns the plan for them. It may
// range over batches twice.
func New(schema table.Schema, batches iter.Seq2[spool.Batch, error], opts Options) (*Plan, error) {
	p := &Plan{opts: opts}
	for i, v := range schema.Variables {
		p.columns = append(p.columns, newColumn(v, i, opts.Decimal))
	}
	makeNamesUnique(p.columns)
	for _, glob := range opts.Text {
		for _, i := range pattern.Select(p.Names(), glob) {
			p.columns[i].verbatim = true
		}
	}
	p.bindRules()

	for batch, err := range batches {
		if err != nil {
			return nil, err
		}
		p.observe(batch)
	}
	p.dropEmpty()
	if len(p.columns) == 0 {
		return nil, errors.New("there are no columns to load")
	}
	p.decide(schema)
	p.report()
	if err := p.warnOfSums(schema.LastRow, batches); err != nil {
		return nil, err
	}
	if opts.WithCodes {
		p.addCodeColumns()
	}
	return p, nil
}

func (p *Plan) observe(batch spool.Batch) {
	p.rows += batch.Rows
	p.last = batch
	var counts []int
	for i, cells := range batch.Columns {
		counts = append(counts[:0], make([]int, len(cells.Kinds))...)
		for _, code := range cells.Codes {
			counts[code]++
		}
		for code, n := range counts {
			p.columns[i].observe(cells.Level(code), n)
		}
	}
}

func (p *Plan) decide(schema table.Schema) {
	v := conventionOf(schema)
	for _, c := range p.columns {
		v.observe(c)
	}
	for _, c := range p.columns {
		c.decideLabels(p.opts)
		if shared := c.separateLabels(); len(shared) > 0 {
			p.opts.Notef("column %s gives several codes the label %s; added the code to keep them apart", table.List(c.Name), table.List(shared...))
		}
		c.decide(v)
	}
	p.unifySpellings()
}

// Names returns the names of the file's own columns, which patterns pick from.
func (p *Plan) Names() []string {
	var names []string
	for _, c := range p.columns {
		if !c.added {
			names = append(names, c.Name)
		}
	}
	return names
}

// Columns returns the columns of the table.
func (p *Plan) Columns() []store.Column {
	columns := make([]store.Column, len(p.columns))
	for i, c := range p.columns {
		columns[i] = store.Column{Name: c.Name, Type: c.typ, Levels: c.textLevels()}
	}
	return columns
}

// Variables returns the variables of the table, under their final names.
func (p *Plan) Variables() []table.Variable {
	variables := make([]table.Variable, len(p.columns))
	for i, c := range p.columns {
		variables[i] = c.variable()
	}
	return variables
}

// Convert turns a batch of cells into a batch of values.
func (p *Plan) Convert(batch spool.Batch) store.Batch {
	vectors := make([]store.Vector, len(p.columns))
	for i, c := range p.columns {
		vectors[i] = c.convert(batch)
	}
	return store.Batch{Rows: batch.Rows, Vectors: vectors}
}

func (c *column) convert(batch spool.Batch) store.Vector {
	if c.index >= len(batch.Columns) {
		return store.Vector{Values: []driver.Value{nil}, Codes: make([]uint16, batch.Rows)}
	}
	cells := batch.Columns[c.index]
	values := make([]driver.Value, len(cells.Kinds))
	for code := range values {
		values[code] = c.value(cells.Level(code))
	}
	return store.Vector{Values: values, Codes: cells.Codes}
}
