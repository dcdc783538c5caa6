package xlsx

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/sqlstat/sqlstat/loader/internal/grid"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// The size of a worksheet.
const maxRows, maxColumns = 1 << 20, 1 << 14

// A sheet streams the rows of a worksheet.
type sheet struct {
	*part
	book *workbook
	ref  sheetRef

	row      table.Row
	number   int // of the row that was read last
	returned int // the last one that next has returned or skipped
	text     []byte
	unsaved  int // formulas without a result

	merges    []grid.Merge
	hasMerges bool // they have been read
}

// openSheet returns a sheet that is positioned before its first row.
func (b *workbook) openSheet(ref sheetRef) *sheet {
	s := &sheet{part: b.open(ref.part), book: b, ref: ref, returned: b.job.Skip}
	for name := range s.children {
		if name == "sheetData" {
			break
		}
	}
	return s
}

// A content says how likely a sheet is to be the one with the data.
type content int

const (
	nothing content = iota
	cover           // a few lines in a single column
	data
)

// content reads as many rows as it takes to tell. A damaged sheet counts as
// data, so that its error is reported.
func (s *sheet) content() content {
	const coverLines = 10
	lines := 0
	for s.readRow() {
		filled := len(slices.DeleteFunc(s.row.Cells, table.Cell.Blank))
		if lines += filled; filled > 1 || lines > coverLines {
			return data
		}
	}
	switch {
	case s.err != nil:
		return data
	case lines > 0:
		return cover
	}
	return nothing
}

// next returns the next row, blank if the file leaves it out, or io.EOF.
func (s *sheet) next() (grid.Record, error) {
	for s.returned >= s.number {
		if !s.readRow() {
			return grid.Record{}, s.finish()
		}
	}
	if s.returned++; s.returned < s.number {
		return grid.Record{Line: s.returned}, nil
	}
	return grid.Record{Cells: s.row.Cells, Line: s.number}, nil
}

// finish reads what follows the rows.
func (s *sheet) finish() error {
	s.merges, s.hasMerges = s.readMerges(), true
	if s.err != nil {
		return fmt.Errorf("row %d: %w", max(1, s.number), s.err)
	}
	return io.EOF
}

func (s *sheet) readRow() bool {
	const sheetData = 2 // its depth
	if s.child(sheetData) == "" {
		return false
	}
	number, err := strconv.Atoi(cmp.Or(s.attr("r"), strconv.Itoa(s.number+1)))
	if err != nil || number <= s.number || number > maxRows {
		s.damaged(fmt.Errorf("row %q is out of place", s.attr("r")))
		return false
	}
	s.number = number
	s.row.Reset()
	size := 0
	for name := range s.children {
		if name != "c" {
			continue
		}
		s.readCell()
		if size += len(s.text); size > table.MaxRowBytes {
			s.err = table.ErrRow
		}
	}
	// Cells that only have a colour or a border may run to the sheet's edge.
	for len(s.row.Cells) > 0 && len(s.row.Last()) == 0 {
		s.row.Cells = s.row.Cells[:len(s.row.Cells)-1]
	}
	return s.err == nil
}
