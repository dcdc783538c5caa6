package csv

import (
	"iter"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

const sampleRecords = 100

// sampleRows yields the first records of a sample that are not blank lines.
func sampleRows(sample string, d dialect) iter.Seq[[]table.Cell] {
	return func(yield func([]table.Cell) bool) {
		s := newScanner(strings.NewReader(sample), d, 1)
		for n := 0; n < sampleRecords; {
			record, err := s.next()
			if err != nil {
				return // the sample may end within a quote
			}
			if len(record.Cells) == 1 && record.Cells[0].Blank() {
				continue
			}
			if n++; !yield(record.Cells) {
				return
			}
		}
	}
}

// regularity scores how well a dialect fits a sample. It is 0 if the sample is
// a single column.
func regularity(sample string, d dialect) int {
	widths := map[int]int{}
	first, commonest := 0, 0
	run, longestRun := 0, 0 // of successive records that hold the delimiter
	for cells := range sampleRows(sample, d) {
		width := len(cells)
		if first == 0 {
			first = width
		}
		if widths[width]++; width > 1 && widths[width] >= widths[commonest] {
			commonest = width
		}
		if run++; width == 1 {
			run = 0
		}
		longestRun = max(longestRun, run)
	}
	if first > 1 && widths[1] == 0 {
		// The likely header outweighs any regularity of the answers alone. Over
		// lines without the delimiter, it may instead be a title that holds one.
		return 2*(widths[commonest]+sampleRecords) + min(1, widths[first]-1)
	}
	if first == 1 && widths[commonest] < widths[1] {
		return 0
	}
	return 2 * longestRun
}

// isListColumn tells a name over lists of choices, such as Go;SQL, from a title
// over a table. A list has no gaps, and unlike the names of a header, most
// items of the first list come up again in other lists.
func isListColumn(sample string, d dialect) bool {
	if d.delimiter != ";" && d.delimiter != "|" {
		return false
	}
	var first []string
	others := map[string]bool{}
	rows := 0
	for cells := range sampleRows(sample, d) {
		if rows++; rows == 1 && len(cells) > 1 || slices.ContainsFunc(cells, table.Cell.Blank) {
			return false
		}
		var items []string
		for _, c := range cells {
			items = append(items, c.String())
		}
		switch {
		case first == nil && len(items) > 1:
			first = items
		case rows > 1 && !slices.Equal(items, first):
			for _, item := range items {
				others[item] = true
			}
		}
	}
	unique := slices.DeleteFunc(slices.Clone(first), func(item string) bool { return others[item] })
	return 2*len(unique) <= len(first)
}
