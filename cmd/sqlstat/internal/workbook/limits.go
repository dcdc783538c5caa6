// Package workbook writes results as an Excel workbook, and knows what one can hold.
package workbook

import (
	"fmt"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/terminal"
)

const otherFormat = "write a .csv file instead"

// CheckSize fails if a sheet cannot have so many rows or columns.
func CheckSize(rows, columns int) error {
	switch {
	case rows > excelize.TotalRows:
		return fmt.Errorf("an Excel sheet holds at most %s, and this one needs more; select fewer, or %s",
			terminal.Count(excelize.TotalRows, "row"), otherFormat)
	case columns > excelize.MaxColumns:
		return fmt.Errorf("an Excel sheet holds at most %s, and this one needs %s; select fewer, or %s",
			terminal.Count(excelize.MaxColumns, "column"), terminal.Thousands(columns), otherFormat)
	}
	return nil
}

// CellText returns s as a cell can hold it. Without a word, excelize would cut a
// long text and replace the control characters, which XML does not allow.
func CellText(s string) (string, error) {
	s = terminal.EscapeExcept(s, "\t\n\r")
	if len(s) <= excelize.TotalCellChars {
		return s, nil
	}
	if n := len(utf16.Encode([]rune(s))); n > excelize.TotalCellChars {
		return "", fmt.Errorf("an Excel cell holds at most %s, but %q has %s; shorten it, or %s",
			terminal.Count(excelize.TotalCellChars, "character"), terminal.Truncate(s, 30), terminal.Thousands(n), otherFormat)
	}
	return s, nil
}

// TextFormat is the number format "@". A cell that has it stays text even when
// someone edits it.
const TextFormat = 49
