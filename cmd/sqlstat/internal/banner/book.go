// Package banner makes the tables that a survey analyst hands over: each question's percentages,
// for everyone and by subgroup, with bases and with letters for the differences that are more than
// chance. The banner is the row of subgroups across the top.
//
// [Build] chooses the columns (choose.go), turns each question, tick box and net into a variable
// (question.go), asks a source for its table against each banner variable (fill.go), and tests the
// differences (letters.go). The packages below this one lay the resulting [Book] out as text, as a
// web page and as a workbook.
package banner

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
)

// A Book is the tables of one sample.
type Book struct {
	Rows       int    // in the subgroup
	Weightless int    // of those, the ones that no table counts
	Design     string // in words
	Subgroup   string // in words; empty for the whole sample
	IsSurvey   bool   // has weights or a design, and so effective bases
	HasDesign  bool   // has strata, clusters or replicates

	Level  float64
	Adjust Adjust

	Banner  []Heading
	Columns []Column // Total, then those of each heading
	Tables  []*Table
	Nets    []Net
	LeftOut source.Omissions
}

// A Heading is a variable of the banner.
type Heading struct {
	Name, Text   string
	First, Count int // its columns
}

// A Column is everyone, or those with one level of a banner variable.
type Column struct {
	Banner string // empty for Total
	Label  string
	Letter string // empty for Total
}

// A Table is one question. Its bases and each row's cells are parallel to the book's columns.
type Table struct {
	Name, Text string
	Ticks      bool // a person may give several answers
	Bases      []Base
	Rows       []Row
	Warnings   []string
}

// A Base is the people in one column who answered a question.
type Base struct {
	Rows      int64
	Effective float64
	Small     bool // too small to be tested
}

// A Row is an answer, or a net of several.
type Row struct {
	Label string
	Net   bool
	Cells []Cell
}

// A Cell is an answer's share of a base. Figures that are undefined are NaN.
type Cell struct {
	Count                   int64
	Share, SE, Lower, Upper float64
	HigherThan              string // letters, with spaces between them
}

// IsTopline reports whether Total is the only column.
func (b *Book) IsTopline() bool { return len(b.Banner) == 0 }

// Title returns the question's text, or else its name.
func (t *Table) Title() string {
	if t.Text == "" {
		return t.Name
	}
	return t.Text
}

const smallMark = "*"

// Mark returns what follows a small base that has figures, or "".
func (b Base) Mark() string {
	if b.Small && b.Rows > 0 {
		return smallMark
	}
	return ""
}

// Title returns the row's label for a reader. A net may be named after one of its answers.
func (r Row) Title() string {
	if r.Net {
		return r.Label + " (net)"
	}
	return r.Label
}

// HasLetters reports whether any cell of r is higher than another.
func (r Row) HasLetters() bool {
	return slices.ContainsFunc(r.Cells, func(c Cell) bool { return c.HigherThan != "" })
}

// Undefined stands for a figure without a base.
const Undefined = "–"

// Percent rounds a share for a reader. Only none and all show as 0.0% and 100.0%.
func Percent(share float64) string {
	switch text := strconv.FormatFloat(100*share, 'f', 1, 64); {
	case math.IsNaN(share):
		return Undefined
	case text == "0.0" && share > 0:
		return "<0.1%"
	case text == "100.0" && share < 1-1e-12:
		return ">99.9%"
	default:
		return text + "%"
	}
}

// Interval rounds the cell's bounds for a reader.
func (c Cell) Interval() string {
	if math.IsNaN(c.Lower) {
		return Undefined
	}
	return fmt.Sprintf("%.1f–%.1f%%", 100*c.Lower, 100*c.Upper)
}
