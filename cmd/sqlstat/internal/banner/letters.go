package banner

import (
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/stats"
)

// letter names the banner's columns as a spreadsheet does: A to Z, then AA.
func letter(index int) string {
	last := string(rune('A' + index%26))
	if index < 26 {
		return last
	}
	return letter(index/26-1) + last
}

// lowerColumns compares the columns of t in one row. For each column it lists, in order, the others
// whose share is significantly lower.
func lowerColumns(t *stats.Table, row, columns int, adjust Adjust, level float64) [][]int {
	lower := make([][]int, columns)
	if columns < 2 { // spares a question of many answers a pass over its table for each
		return lower
	}
	differences := stats.CompareShares(t, row)
	p := make([]float64, len(differences))
	for k, d := range differences {
		p[k] = d.PValue
	}
	if adjust != None {
		p = stats.Holm(p)
	}
	for k, d := range differences {
		switch {
		case !(p[k] < 1-level):
		case d.Estimate > 0:
			lower[d.Col] = append(lower[d.Col], d.Other)
		default:
			lower[d.Other] = append(lower[d.Other], d.Col)
		}
	}
	for _, list := range lower {
		slices.Sort(list)
	}
	return lower
}

// lettersOf lists the letters of some of the columns.
func lettersOf(columns []Column, some []int) string {
	letters := make([]string, len(some))
	for k, j := range some {
		letters[k] = columns[j].Letter
	}
	return strings.Join(letters, " ")
}
