// Package parquet reads Parquet files. Both engines use it, so that they get
// the same values.
package parquet

import (
	"errors"
	"fmt"
	"io"

	"github.com/parquet-go/parquet-go"

	"github.com/sqlstat/sqlstat/loader/internal/charset"
	"github.com/sqlstat/sqlstat/loader/internal/input"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A file is a Parquet file that is being read.
type file struct {
	job     *table.Job
	text    *charset.Decoder
	columns []column
	offset  int64 // of what is being read

	row, item table.Row
}

// Read reads a job whose data is a Parquet file.
func Read(job *table.Job) (schema table.Schema, err error) {
	if input.Head(job.Data, 4) == "PARE" {
		return table.Schema{}, errors.New("this Parquet file is encrypted; save it without encryption")
	}
	f := &file{job: job, offset: job.Data.Size()}
	job.Encoding = "" // the format knows only UTF-8
	if f.text, err = charset.NewDecoder(job, "utf-8"); err != nil {
		return table.Schema{}, err
	}
	if err := f.read(); err != nil {
		return table.Schema{}, fmt.Errorf("offset %d: %w", f.offset, err)
	}
	for _, c := range f.columns {
		schema.Variables = append(schema.Variables, c.Variable)
	}
	return schema, nil
}

func (f *file) read() (err error) {
	defer func() {
		if p := recover(); p != nil { // the library trusts the indexes within a page
			err = table.Damaged("the Parquet data cannot be read (%v)", p)
		}
	}()
	if err := f.checkFooter(); err != nil {
		return err
	}
	pf, err := parquet.OpenFile(f.job.Data, f.job.Data.Size(),
		parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true), lenientCodecs)
	if err != nil {
		return table.Damaged("the Parquet footer cannot be read (%v)", err)
	}
	for _, c := range pf.Root().Columns() {
		f.addColumns(c, c.Name(), nil)
	}
	if len(f.columns) > table.MaxColumns {
		return table.ErrColumns
	}
	for i, group := range pf.RowGroups() {
		if err := f.checkPages(pf.Metadata().RowGroups[i]); err != nil {
			return err
		}
		if err := f.readGroup(group); err != nil {
			return err
		}
	}
	return nil
}

func (f *file) readGroup(group parquet.RowGroup) error {
	if len(f.columns) == 0 {
		return nil
	}
	rows := group.Rows()
	defer rows.Close()
	batch := make([]parquet.Row, 64)
	for left := group.NumRows(); ; {
		n, err := rows.ReadRows(batch)
		for _, row := range batch[:n] {
			if err := f.addRow(row); err != nil {
				return err
			}
		}
		left -= int64(n)
		switch ended := errors.Is(err, io.EOF) || err == nil && n == 0; {
		case ended && left == 0:
			return nil
		case ended || left < 0:
			return table.Damaged("a row group does not have the %d rows that it declares", group.NumRows())
		case err != nil:
			return table.Damaged("a row group cannot be read (%v)", err)
		}
	}
}

func (f *file) addRow(row parquet.Row) error {
	f.row.Reset()
	for i := range f.columns {
		n := 0
		for n < len(row) && row[n].Column() == i {
			n++
		}
		switch c := &f.columns[i]; {
		case n == 0:
			return table.Damaged("column %s ends early", table.List(c.Name))
		case len(c.lists) > 0:
			f.addList(c, row[:n])
		default:
			f.add(&f.row, c, row[0])
		}
		row = row[n:]
	}
	return f.job.Row(f.row.Cells)
}
