// Package infer decides, from every cell of a file, the name and type of each
// column and the value that each cell becomes. Its rules are the same for all
// formats and both engines.
package infer

import (
	"database/sql/driver"
	"errors"
	"iter"

	"github.com/sqlstat/sqlstat/loader/internal/spool"
	"github.com/sqlstat/sqlstat/loader/internal/store"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// Options are the user's say in the decisions.
type Options struct {
	NA    []string
	Codes bool
	Notef func(format string, args ...any)
}

// A Plan says how the cells of a file become a table.
type Plan struct {
	columns []*column
	notef   func(format string, args ...any)
}

// New studies all the rows of a file and returns the plan for them.
func New(schema table.Schema, batches iter.Seq2[spool.Batch, error], opts Options) (*Plan, error) {
	p := &Plan{notef: opts.Notef}
	na := newNASet(opts.NA)
	for i, v := range schema.Variables {
		v.Name = oneLine(v.Name)
		c := &column{Variable: v, index: i, na: na}
		c.levels, c.used = map[string]bool{}, map[string]bool{}
		if !opts.Codes {
			c.labels = labelsOf(v)
		}
		c.na.addLabelled(v.Codes)
		p.columns = append(p.columns, c)
	}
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
	p.makeNamesUnique()
	p.decide(convention{delimiter: schema.Delimiter})
	p.report()
	return p, nil
}

func (p *Plan) observe(batch spool.Batch) {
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

func (p *Plan) decide(v convention) {
	for _, c := range p.columns {
		v.observe(c)
	}
	for _, c := range p.columns {
		c.decide(v)
		if shared := c.separateLabels(); len(shared) > 0 {
			p.notef("column %s gives several codes the label %s; added the code to keep them apart", table.List(c.Name), table.List(shared...))
		}
	}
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
		variables[i] = c.Variable
	}
	return variables
}

// Convert turns a batch of cells into a batch of values.
func (p *Plan) Convert(batch spool.Batch) store.Batch {
	vectors := make([]store.Vector, len(p.columns))
	for i, c := range p.columns {
		if c.index >= len(batch.Columns) {
			vectors[i] = store.Vector{Values: []driver.Value{nil}, Codes: make([]uint16, batch.Rows)}
			continue
		}
		cells := batch.Columns[c.index]
		vectors[i] = store.Vector{Values: make([]driver.Value, len(cells.Kinds)), Codes: cells.Codes}
		for code := range cells.Kinds {
			vectors[i].Values[code] = c.value(cells.Level(code))
		}
	}
	return store.Batch{Rows: batch.Rows, Vectors: vectors}
}
