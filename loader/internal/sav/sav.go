// Package sav reads SPSS system files, .sav and .zsav, as the appendix "System
// File Format" of the PSPP Developers Guide describes them.
package sav

import (
	"errors"
	"fmt"
	"io"

	"github.com/sqlstat/sqlstat/loader/internal/charset"
	"github.com/sqlstat/sqlstat/loader/internal/field"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// elementBytes is the unit of a case: one number, or eight bytes of a string.
const elementBytes = 8

// A file is a system file that is being read.
type file struct {
	job *table.Job
	r   *field.Reader

	compression int64
	weightIndex int64
	cases       int64 // not positive if unknown
	bias        float64
	sysmis      float64

	elements   []*variable // by dictionary index; nil where a string continues
	variables  []*variable
	labelCount int
	extensions map[int64][]*field.Reader // by subtype

	encoding string // as the file declares it
	text     *charset.Decoder
	joined   []byte // the segments of a very long string
}

// Read reads a job whose data is a system file.
func Read(job *table.Job) (table.Schema, error) {
	f := &file{job: job, r: field.NewReader(job.Data), extensions: map[int64][]*field.Reader{}}
	f.readHeader()
	f.readDictionary()
	if err := f.r.Err(); err != nil {
		return table.Schema{}, err
	}
	if err := f.applyExtensions(); err != nil {
		return table.Schema{}, err
	}
	for _, v := range f.variables {
		f.decodeMissing(v)
	}
	if err := f.readCases(); err != nil {
		return table.Schema{}, err
	}
	if v := f.element(f.weightIndex); v != nil {
		job.Notef("SPSS weights the cases by %s; here they are weighted only where you name that column as the weight", table.List(f.text.String(v.name)))
	}
	var schema table.Schema
	for _, v := range f.variables {
		schema.Variables = append(schema.Variables, f.describe(v))
	}
	return schema, nil
}

func (f *file) readCases() error {
	next := f.caseReader()
	data := make([]byte, elementBytes*len(f.elements))
	var row table.Row
	for n := int64(0); ; n++ {
		err := next(data)
		switch {
		case f.cases > 0 && n == f.cases && (err == nil || errors.Is(err, io.ErrUnexpectedEOF)):
			f.job.Notef("ignored data after the %s that the header declares, as SPSS does", table.Count(int(n), "case"))
			return nil
		case errors.Is(err, io.EOF) && n >= f.cases:
			return nil
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			err = table.Damaged("the data ends at case %d", n+1)
		case err == nil:
			row.Reset()
			for _, v := range f.variables {
				f.addCell(&row, v, data)
			}
			err = f.job.Row(row.Cells)
		}
		if err != nil {
			return fmt.Errorf("offset %d: %w", f.r.Offset(), err)
		}
	}
}
