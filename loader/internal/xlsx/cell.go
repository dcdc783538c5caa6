package xlsx

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

func (s *sheet) readCell() {
	column := len(s.row.Cells)
	if address := s.attr("r"); address != "" {
		column, _ = splitAddress(address)
	}
	if column < len(s.row.Cells) || column >= maxColumns {
		s.damaged(fmt.Errorf("cell %q is out of place", s.attr("r")))
		return
	}
	for len(s.row.Cells) < column {
		s.row.Null()
	}
	kind, styleID, formula := s.attr("t"), s.attr("s"), false
	s.text = s.text[:0]
	for name := range s.children {
		// Some writers give the value twice. The cell's type says which one counts.
		switch inline := kind == "inlineStr"; {
		case name == "v" && (!inline || len(s.text) == 0):
			s.text = s.appendText(s.text[:0])
		case name == "is" && (inline || len(s.text) == 0):
			s.text = s.appendRichText(s.text[:0])
		case name == "f":
			formula = true
		}
	}
	if len(s.text) == 0 {
		if formula && kind != "str" {
			s.unsaved++
		}
		s.row.Null()
	} else if err := s.addValue(kind, styleID); err != nil {
		s.damaged(err)
	}
}

// addValue adds s.text. Text is only Quoted, because a spreadsheet's numbers
// are often stored as text by accident.
func (s *sheet) addValue(kind, styleID string) error {
	value := string(bytes.TrimSpace(s.text))
	switch kind {
	case "s":
		i, err := strconv.Atoi(value)
		if err != nil {
			return err
		}
		text, err := s.book.strings.get(i)
		s.text = append(s.text[:0], text...)
		s.row.Add(table.Quoted, text)
		return err
	case "b":
		truth, err := strconv.ParseBool(value)
		s.row.AddString(table.Text, strings.ToUpper(strconv.FormatBool(truth)))
		return err
	case "d":
		s.row.AddString(table.Text, strings.Replace(strings.TrimSuffix(value, "Z"), "T", " ", 1))
	case "", "n":
		return s.addNumber(value, styleID)
	case "e":
		s.row.AddString(table.Failed, value)
	default:
		s.row.Add(table.Quoted, unescape(s.text))
	}
	return nil
}

func (s *sheet) addNumber(value, styleID string) error {
	var format style
	if i, _ := strconv.Atoi(styleID); i >= 0 && i < len(s.book.styles) { // without one, it is 0
		format = s.book.styles[i]
	}
	if format == (style{}) && strings.Trim(value, "-0123456789") == "" {
		s.row.AddString(table.Number, value) // all of a long ID's digits
		return nil
	}
	x, err := strconv.ParseFloat(value, 64)
	s.book.addNumber(&s.row, x, format)
	return err
}

// splitAddress returns the column, from 0, and the row of an address such as B7.
func splitAddress(address string) (column int, row string) {
	for ; address != "" && 'A' <= address[0] && address[0] <= 'Z' && column <= maxColumns; address = address[1:] {
		column = 26*column + int(address[0]-'A') + 1
	}
	return column - 1, address
}
