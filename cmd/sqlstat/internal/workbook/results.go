package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
)

// Results is a workbook that gets a sheet for each result. Nothing is written
// before [Results.Finish].
type Results struct {
	out    io.Writer
	file   *excelize.File
	sheets int
	notes  bytes.Buffer
}

// New starts a workbook for out.
func New(out io.Writer) *Results { return &Results{out: out, file: excelize.NewFile()} }

// Add lets produce send one result, or none. The sheet of a result that fails
// says so in its name, since a prompt carries on after an error.
func (r *Results) Add(produce func(result.Writer) error) error {
	return r.add(fmt.Sprint("Result ", r.sheets+1), produce)
}

func (r *Results) add(name string, produce func(result.Writer) error) error {
	s := &sheet{book: r, name: name}
	err := produce(s)
	if err != nil && s.stream != nil {
		return errors.Join(err, s.stream.Flush(), r.file.SetSheetName(name, name+" (failed)"))
	}
	return err
}

// Write takes text that is no result, such as that of .schema, for a last sheet.
func (r *Results) Write(text []byte) (int, error) { return r.notes.Write(text) }

// newSheet uses the sheet that every new file has before it adds others.
func (r *Results) newSheet(name string) (_ *excelize.StreamWriter, err error) {
	if r.sheets++; r.sheets == 1 {
		err = r.file.SetSheetName(r.file.GetSheetName(0), name)
	} else {
		_, err = r.file.NewSheet(name)
	}
	if err != nil {
		return nil, err
	}
	return r.file.NewStreamWriter(name)
}

// Finish writes the workbook unless the work on it failed with workErr. It
// returns that error, or else its own.
func (r *Results) Finish(workErr error) error {
	defer r.file.Close() // removes the temporary files of long sheets
	if workErr != nil {
		return workErr
	}
	if r.notes.Len() > 0 {
		var rows [][]result.Value
		for line := range strings.Lines(r.notes.String()) {
			rows = append(rows, []result.Value{result.Text(strings.TrimSuffix(line, "\n"))})
		}
		if err := r.add("Notes", func(w result.Writer) error { return result.Write(w, []string{"text"}, rows) }); err != nil {
			return err
		}
	}
	return Save(r.file, r.out, "")
}

// Save writes a workbook with its title, and without the author that excelize gives it.
func Save(f *excelize.File, out io.Writer, title string) error {
	if err := f.SetDocProps(&excelize.DocProperties{Title: title, Creator: "sqlstat"}); err != nil {
		return err
	}
	return f.Write(out)
}
