// Package dta reads Stata datasets of formats 110 to 121, as Stata's "help dta"
// describes them.
package dta

import (
	"github.com/sqlstat/sqlstat/loader/internal/charset"
	"github.com/sqlstat/sqlstat/loader/internal/field"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A file is a dataset that is being read.
type file struct {
	layout
	job  *table.Job
	r    *field.Reader
	text *charset.Decoder

	variables []variable
	rows      int64
	rowBytes  int64
	strLs     strLs
}

// Read reads a job whose data is a Stata dataset.
func Read(job *table.Job) (table.Schema, error) {
	f := &file{job: job, r: field.NewReader(job.Data)}
	defer f.strLs.close()
	f.readHeader()
	if err := f.r.Err(); err != nil {
		return table.Schema{}, err
	}
	var err error
	if f.text, err = charset.NewDecoder(job, f.encoding); err != nil {
		return table.Schema{}, err
	}
	f.readDescriptors()

	// The rows refer to what comes after them, so they are read last.
	f.tag("<data>")
	size := f.r.Fit(f.rows, f.rowBytes) * f.rowBytes
	data := f.r.Section(f.r.Offset(), size)
	f.r.Skip(size)
	f.tag("</data>")
	if f.tagged {
		f.indexStrLs()
	}
	labels := f.readLabelSets()
	f.tag("</stata_dta>")
	if err := f.r.Err(); err != nil {
		return table.Schema{}, err
	}
	if err := f.readRows(data); err != nil {
		return table.Schema{}, err
	}
	return f.describe(labels)
}

func (f *file) readRows(r *field.Reader) error {
	data := make([]byte, f.rowBytes)
	var row table.Row
	for r.Left() > 0 {
		if r.Fill(data); r.Err() != nil {
			break
		}
		row.Reset()
		if err := f.addRow(&row, data); err != nil {
			r.Fail(err)
		} else if err := f.job.Row(row.Cells); err != nil {
			r.Fail(err)
		}
	}
	return r.Err()
}

func (f *file) describe(labels map[string][]valueLabel) (table.Schema, error) {
	var schema table.Schema
	total := 0
	var aliases []string
	for _, v := range f.variables {
		if v.kind == alias {
			aliases = append(aliases, v.name)
			continue
		}
		described := table.Variable{Name: v.name, Label: v.label, Numeric: v.kind != fixedString && v.kind != longString}
		if described.Numeric && v.labelSet != "" {
			if total += len(labels[v.labelSet]); total > table.MaxCodes {
				return table.Schema{}, table.ErrCodes
			}
			described.Codes = f.codes(&v, labels[v.labelSet])
		}
		described.Codes = v.seen.AppendTo(described.Codes)
		schema.Variables = append(schema.Variables, described)
	}
	if len(aliases) > 0 {
		f.job.Notef("skipped %s, as an alias has its values in another frame; Stata's frunalias copies them", table.Columns(aliases))
	}
	return schema, nil
}
