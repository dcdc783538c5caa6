// Package xpt reads SAS transport files of versions 5 and 8, whose layout SAS
// publishes in its technical note TS-140 and its macro %LOC2XPT.
//
// A file is a run of 80-byte records. Three describe the library. Each data set
// then has a header (header.go), and its rows follow end to end, padded with
// spaces to a whole record. Nothing marks their end but the next data set or
// the end of the file.
package xpt

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/charset"
	"github.com/sqlstat/sqlstat/loader/internal/field"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

const recordBytes = 80

// A file is a library of data sets that is being read.
type file struct {
	version
	job  *table.Job
	r    *field.Reader
	text *charset.Decoder
}

// A dataSet is one table of the library.
type dataSet struct {
	name      string
	variables []variable
	rowBytes  int64
	rows      int64
	start     int64 // of the rows
}

// Read reads a job whose data is a SAS transport file.
func Read(job *table.Job) (table.Schema, error) {
	text, err := charset.NewDecoder(job, "")
	if err != nil {
		return table.Schema{}, err
	}
	f := &file{job: job, r: field.NewReader(job.Data), text: text}
	f.r.Order = binary.BigEndian
	if size := job.Data.Size(); size%recordBytes != 0 {
		return table.Schema{}, table.Damaged("offset %d: the last record has fewer than %d bytes", size, recordBytes)
	}
	f.readLibraryHeader()
	var sets []dataSet
	for more := true; more; more = f.r.Left() > 0 {
		set := f.readHeader()
		f.passRows(&set)
		sets = append(sets, set)
	}
	if err := f.r.Err(); err != nil {
		return table.Schema{}, err
	}
	set, err := f.choose(sets)
	if err != nil {
		return table.Schema{}, err
	}
	return f.readRows(set)
}

// passRows moves to the next data set, and counts the rows on the way unless the
// header has. A blank row within the last record cannot be told from padding.
func (f *file) passRows(set *dataSet) {
	r := f.r
	set.start = r.Offset()
	var last [recordBytes]byte
	next := headerTag(f.member)
	for r.Left() > 0 && !r.Peek(next) {
		r.Fill(last[:])
	}
	if r.Err() != nil {
		return
	}
	size := r.Offset() - set.start
	padding := min(size, recordBytes-1, int64(recordBytes-len(bytes.TrimRight(last[:], " "))))
	set.rows = max(set.rows, (size-padding+set.rowBytes-1)/set.rowBytes)
	if set.rows > size/set.rowBytes {
		r.Damaged("the data ends within row %d", size/set.rowBytes+1)
	}
}

// choose returns the data set that --sheet names, or else the first.
func (f *file) choose(sets []dataSet) (dataSet, error) {
	var names []string
	for _, set := range sets {
		names = append(names, set.name)
	}
	switch {
	case len(sets) == 1: // --sheet is meant for another file
		return sets[0], nil
	case f.job.Sheet == "":
		f.job.Notef("read the data set %s; --sheet picks another: %s", table.List(names[0]), table.List(names[1:]...))
		return sets[0], nil
	}
	i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, f.job.Sheet) })
	if n, err := strconv.Atoi(f.job.Sheet); i < 0 && err == nil {
		i = n - 1
	}
	if i < 0 || i >= len(sets) {
		return dataSet{}, fmt.Errorf("there is no data set %q; give --sheet one of %s", f.job.Sheet, table.List(names...))
	}
	return sets[i], nil
}

func (f *file) readRows(set dataSet) (table.Schema, error) {
	r := f.r.Section(set.start, set.rows*set.rowBytes)
	data := make([]byte, set.rowBytes)
	var row table.Row
	for r.Left() > 0 {
		if r.Fill(data); r.Err() != nil {
			break
		}
		row.Reset()
		for i, rest := 0, data; i < len(set.variables); i++ {
			v := &set.variables[i]
			f.add(&row, v, rest[:v.size])
			rest = rest[v.size:]
		}
		if err := f.job.Row(row.Cells); err != nil {
			r.Fail(err)
		}
	}
	var schema table.Schema
	for _, v := range set.variables {
		v.Codes = v.seen.AppendTo(nil)
		schema.Variables = append(schema.Variables, v.Variable)
	}
	return schema, r.Err()
}
