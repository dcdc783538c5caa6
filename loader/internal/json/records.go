package json

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// records turns objects into rows. A key becomes a column where it first
// appears, and the keys of a nested object become columns called outer.inner.
type records struct {
	job       *table.Job
	variables []table.Variable
	columns   map[string]*column // by name
	objects   map[string]bool    // the names whose nested objects have made columns

	rows   int
	path   []byte
	values table.Row
	cells  []table.Cell
	size   int
}

// A column is where the values of a key go.
type column struct {
	index  int
	row    int     // the last one that had the key
	filled bool    // some row has a value in it
	repeat *column // for the same key again in one object
}

func newRecords(job *table.Job) *records {
	return &records{job: job, columns: map[string]*column{}, objects: map[string]bool{}}
}

// read reads an object as a row, whose key it is given if it has one.
func (r *records) read(s *scanner, key []byte) {
	if c := s.peek(); c != '{' && c != 0 {
		s.skip()
		s.fail(errors.New("a row is not a JSON object; write each as {\"column\": value, …}"))
	}
	r.rows++
	r.size = 0
	r.values.Reset()
	clear(r.cells)
	if key != nil {
		r.path = append(r.path[:0], "key"...)
		r.values.Add(table.Bare, key)
		r.place(s)
	}
	r.path = r.path[:0]
	r.readMembers(s)
	if s.err == nil {
		s.fail(r.job.Row(r.cells))
	}
}

func (r *records) readMembers(s *scanner) {
	prefix := len(r.path)
	for l := s.open('{'); s.next(&l); {
		r.path = append(r.path[:prefix], bytes.TrimSpace(s.text)...)
		if s.peek() == '{' {
			r.readNested(s)
			continue
		}
		s.addValue(&r.values)
		r.place(s)
	}
}

// readNested reads the object that r.path names.
func (r *records) readNested(s *scanner) {
	name, known := len(r.path), len(r.variables)
	r.path = append(r.path, '.')
	if r.readMembers(s); len(r.variables) > known {
		r.objects[string(r.path[:name])] = true
	}
}

// place puts the last value into the column that r.path names.
func (r *records) place(s *scanner) {
	c := r.columns[string(r.path)]
	if c == nil {
		c = r.newColumn(s)
		r.columns[string(r.path)] = c
	}
	for ; c.row == r.rows; c = c.repeat {
		if c.repeat == nil {
			c.repeat = r.newColumn(s)
		}
	}
	c.row = r.rows
	r.cells[c.index] = r.values.Cells[len(r.values.Cells)-1]
	c.filled = c.filled || r.cells[c.index].Kind != table.Null
	if r.size += len(r.values.Last()); r.size > table.MaxRowBytes {
		s.fail(table.ErrRow)
	}
}

// finish returns the variables. A null in place of a nested object made a
// column of its own, which loses its name here and so is left out.
func (r *records) finish() []table.Variable {
	for name := range r.objects {
		if c := r.columns[name]; c != nil && !c.filled {
			r.variables[c.index].Name = ""
		}
	}
	return r.variables
}

func (r *records) newColumn(s *scanner) *column {
	const longestName = 64 << 10
	switch {
	case len(r.variables) == table.MaxColumns:
		s.fail(table.ErrColumns)
	case len(r.path) > longestName:
		s.fail(fmt.Errorf("a key is longer than the limit of %d KiB; shorten it", longestName>>10))
	}
	r.variables = append(r.variables, table.Variable{Name: string(r.path)})
	r.cells = append(r.cells, table.Cell{})
	return &column{index: len(r.cells) - 1}
}
