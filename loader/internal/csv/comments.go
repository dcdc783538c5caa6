package csv

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/sqlstat/sqlstat/loader/internal/grid"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

var commentOrBlank = regexp.MustCompile(`^(?:#[^\r\n]*)?(?:\r\n|\r|\n)`)

// comments returns the lines, with their ends, that stand above the table and
// begin with #. They are taken off as text, as they may hold any quote or
// delimiter. The last of them may instead be a header, such as "#,age", or
// "# of children,age", and rows that begin with "#1".
func (g guesser) comments(sample string) []string {
	if !strings.HasPrefix(strings.TrimLeft(sample, "\r\n"), "#") {
		return nil
	}
	var lines []string
	for line := commentOrBlank.FindString(sample); line != ""; line = commentOrBlank.FindString(sample) {
		lines, sample = append(lines, line), sample[len(line):]
	}
	d := g.dialect(sample)
	below := firstRow(sample, d)
	if below == nil {
		return nil
	}
	hasNames := grid.StartsWithNames(newScanner(strings.NewReader(sample), d, 1).next)
	n := len(lines)
	for i, line := range slices.Backward(lines) {
		if line[0] != '#' {
			continue
		}
		cells := firstRow(line, d)
		if !fitsOver(cells, below) || cells[0].String() != "#" && (hasNames || isRemark(cells, sample, d)) {
			break
		}
		n = i
	}
	if !slices.ContainsFunc(lines[:n], func(line string) bool { return line[0] == '#' }) {
		return nil
	}
	return lines[:n]
}

// firstRow returns the cells of the first record, or nil if there is none.
func firstRow(text string, d dialect) []table.Cell {
	for cells := range sampleRows(text, d) {
		return cells
	}
	return nil
}

// fitsOver reports whether a line has the cells of a table's row, and is not
// just padded to as many.
func fitsOver(line, row []table.Cell) bool {
	if len(line) < len(row) || len(row) == 1 {
		return len(line) == len(row)
	}
	return slices.ContainsFunc(line[1:], func(c table.Cell) bool { return !c.Blank() })
}

// isRemark reports whether a line that fits a table by chance reads as a
// sentence, with a space after the # and each comma, over a row of names.
func isRemark(line []table.Cell, sample string, d dialect) bool {
	isTight := func(c table.Cell) bool { return !strings.HasPrefix(strings.TrimPrefix(string(c.Text), "#"), " ") }
	if slices.ContainsFunc(line[1:], isTight) || len(line) == 1 && isTight(line[0]) {
		return false
	}
	isSpaced := func(c table.Cell) bool { return !isTight(c) }
	return !slices.ContainsFunc(firstRow(sample, d), isSpaced) && mayStartWithNames(sample, d)
}

// mayBeComment reports whether a header that begins with #, such as "#id,age",
// stands over a row that could be the header just as well.
func mayBeComment(sample string, d dialect) bool {
	header := commentOrBlank.FindString(sample)
	if !strings.HasPrefix(header, "#") {
		return false
	}
	cells := firstRow(header, d)
	return cells != nil && cells[0].String() != "#" && mayStartWithNames(sample[len(header):], d)
}

// mayStartWithNames reports whether the first row is all words, and no other
// row has one of them as its answer.
func mayStartWithNames(sample string, d dialect) bool {
	names := firstRow(sample, d)
	if names == nil || slices.ContainsFunc(names, func(c table.Cell) bool { return !bytes.ContainsFunc(c.Text, unicode.IsLetter) }) {
		return false
	}
	count := 0
	for cells := range sampleRows(sample, d) {
		for i, c := range cells[:min(len(cells), len(names))] {
			if bytes.Equal(c.Text, names[i].Text) {
				count++
			}
		}
	}
	return count == len(names)
}
