// Package xlsx reads a worksheet of an Excel workbook.
//
// It reads the XML itself. The streaming reader of excelize takes broken XML for
// the end of the sheet, and does not tell a date from a number.
package xlsx

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/grid"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// ErrNotWorkbook means that a zip archive is sound, but is no Office document.
var ErrNotWorkbook = errors.New("this zip archive is no Excel workbook")

// Read reads a job whose data is a zip archive.
func Read(job *table.Job) (table.Schema, error) {
	book, err := openWorkbook(job)
	if err != nil {
		return table.Schema{}, err
	}
	defer book.strings.close()
	if err := errors.Join(book.readStyles(), book.readStrings()); err != nil {
		return table.Schema{}, err
	}
	chosen, err := book.choose(job.Sheet)
	if err != nil {
		return table.Schema{}, err
	}
	s := book.openSheet(chosen)
	schema, err := grid.ReadSheet(job, s.next, s.findMerges)
	if err != nil {
		return table.Schema{}, fmt.Errorf("sheet %s: %w", table.List(chosen.name), err)
	}
	if s.unsaved > 0 {
		job.Notef("read %s without a saved result as NULL; open the workbook in a spreadsheet and save it", table.Count(s.unsaved, "formula"))
	}
	return schema, nil
}

// choose returns the sheet with a name or position, or else the first that is
// visible and holds data.
func (b *workbook) choose(name string) (sheetRef, error) {
	var names []string
	for _, s := range b.sheets {
		names = append(names, s.name)
	}
	if name != "" {
		i := slices.IndexFunc(names, func(n string) bool { return strings.EqualFold(table.Trim(n), table.Trim(name)) })
		if n, err := strconv.Atoi(name); i < 0 && err == nil {
			i = n - 1
		}
		if i < 0 || i >= len(names) {
			return sheetRef{}, fmt.Errorf("there is no sheet %q; give --sheet one of %s", name, table.List(names...))
		}
		return b.sheets[i], nil
	}
	first, best := 0, nothing
	for i, s := range b.sheets {
		if s.hidden || best == data {
			continue
		}
		if c := b.openSheet(s).content(); c > best {
			first, best = i, c
		}
	}
	if best == nothing {
		return sheetRef{}, fmt.Errorf("every visible sheet is empty; the sheets are %s, and --sheet picks a hidden one", table.List(names...))
	}
	if len(names) > 1 {
		b.job.Notef("read the sheet %s; --sheet picks another: %s", table.List(b.sheets[first].name), table.List(slices.Delete(names, first, first+1)...))
	}
	return b.sheets[first], nil
}
