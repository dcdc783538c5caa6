// Package json reads JSON and JSON Lines.
package json

import (
	"bytes"
	"cmp"
	"fmt"
	"io"

	"github.com/sqlstat/sqlstat/loader/internal/grid"
	"github.com/sqlstat/sqlstat/loader/internal/input"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// Read reads a job whose data is UTF-8.
func Read(job *table.Job) (table.Schema, error) {
	offset, err := input.SkipLines(job.Data, job.Skip)
	if err != nil {
		return table.Schema{}, err
	}
	start := position{offset, 1 + job.Skip}
	s := newScanner(job.Data, start)
	root := s.outline("")
	several := s.peek() != 0
	var variables []table.Variable
	switch {
	case s.err != nil:
		err = s.err
	case root.opener == 0:
		err = fmt.Errorf("line %d: the JSON is a single value, not a table; write an array of objects, or an object on each line", root.line)
	case several && root.opener == '[' && !root.isRecords():
		s = newScanner(job.Data, start)
		variables, err = readArrays(job, s, func() bool { return s.peek() != 0 })
	case several, root.isRecords(), root.opener == '{' && (job.Ext == ".jsonl" || job.Ext == ".ndjson"):
		variables, err = readLines(job, start)
	default:
		variables, err = readDocument(job, root)
	}
	return table.Schema{Variables: variables}, err
}

// readLines reads objects, or arrays of them, that follow one another.
func readLines(job *table.Job, start position) ([]table.Variable, error) {
	s, r := newScanner(job.Data, start), newRecords(job)
	for c := s.peek(); c != 0; c = s.peek() {
		if c == '[' {
			r.readArray(s)
		} else {
			r.read(s, nil)
		}
	}
	return r.finish(), s.err
}

func (r *records) readArray(s *scanner) {
	for l := s.open('['); s.next(&l); {
		r.read(s, nil)
	}
}

// readKeyed reads an object that has a member for each row.
func readKeyed(job *table.Job, start position) ([]table.Variable, error) {
	s, r := newScanner(job.Data, start), newRecords(job)
	for l := s.open('{'); s.next(&l); {
		r.read(s, append([]byte{}, s.text...))
	}
	return r.finish(), s.err
}

// readArrays reads rows that are arrays, of which the first is the header.
func readArrays(job *table.Job, s *scanner, more func() bool) ([]table.Variable, error) {
	var row table.Row
	isHeader := !job.NoHeader
	schema, err := grid.Read(job, func() (grid.Record, error) {
		if !more() {
			return grid.Record{}, cmp.Or(s.err, io.EOF)
		}
		line := s.line
		if s.readArray(&row); isHeader && mixesTypes(row.Cells) {
			job.Notef("took the first array as the header, though it is not all strings; if it is data, use --no-header")
		}
		isHeader = false
		return grid.Record{Cells: row.Cells, Line: line}, s.err
	})
	return schema.Variables, err
}

// mixesTypes reports whether there are both strings and other values.
func mixesTypes(cells []table.Cell) bool {
	strings := 0
	for _, c := range cells {
		if c.Kind == table.Text {
			strings++
		}
	}
	return 0 < strings && strings < len(cells)
}

// readArray reads the values of an array as a row.
func (s *scanner) readArray(row *table.Row) {
	row.Reset()
	for l, start := s.open('['), s.offset; s.next(&l); {
		switch s.addValue(row); {
		case len(row.Cells) > table.MaxColumns:
			s.fail(table.ErrColumns)
		case s.offset-start > table.MaxRowBytes:
			s.fail(table.ErrRow)
		}
	}
}

// readSplit reads {"columns": [names], "data": [rows]}.
func readSplit(job *table.Job, columns, data node) ([]table.Variable, error) {
	var row table.Row
	s := newScanner(job.Data, columns.position)
	if s.readArray(&row); s.err != nil {
		return nil, s.err
	}
	var variables []table.Variable
	for _, name := range row.Cells {
		variables = append(variables, table.Variable{Name: name.String()})
	}
	s = newScanner(job.Data, data.position)
	for l := s.open('['); s.next(&l); {
		if s.readArray(&row); len(row.Cells) != len(variables) {
			s.fail(fmt.Errorf("a row has %s for %s; mend it there", table.Count(len(row.Cells), "value"), table.Count(len(variables), "column")))
		} else {
			s.fail(job.Row(row.Cells))
		}
	}
	return variables, s.err
}

// readColumns reads an object that has a member for each column: an array, or
// an object by row. It moves through all of them in step.
func readColumns(job *table.Job, columns []node) ([]table.Variable, error) {
	variables := make([]table.Variable, len(columns))
	scanners, lists := make([]*scanner, len(columns)), make([]list, len(columns))
	for i, c := range columns {
		variables[i].Name = c.key
		scanners[i] = newScanner(job.Data, c.position)
		lists[i] = scanners[i].open(c.opener)
	}
	var row table.Row
	var key []byte
	for first := scanners[0]; first.err == nil; first.fail(job.Row(row.Cells)) {
		row.Reset()
		var more bool
		for i, s := range scanners {
			has := s.next(&lists[i])
			if i == 0 {
				more, key = has, append(key[:0], s.text...)
			}
			if has != more || has && columns[i].opener == '{' && !bytes.Equal(key, s.text) {
				s.fail(fmt.Errorf("%s and %s do not have the same rows; write the table as an array of objects", table.List(columns[0].key), table.List(columns[i].key)))
			} else if has {
				s.addValue(&row)
			}
			if s.err != nil {
				return nil, s.err
			}
		}
		if !more {
			return variables, nil
		}
	}
	return nil, scanners[0].err
}
