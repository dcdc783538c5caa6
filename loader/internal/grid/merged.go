package grid

import (
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A Merge is a range of a worksheet that shows the value of its first cell.
// Its rows count as Record.Line does, and its columns from 0.
type Merge struct{ Top, Bottom, Left, Right int }

func (m Merge) covers(column int) bool { return m.Left <= column && column <= m.Right }

// tiers returns the number of rows in a header such as this one, or else 1.
//
//	| Region |   Brands used   |
//	|        |  A  |  B  |  C  |
func (b *body) tiers(top []entry) int {
	if b.merges == nil || len(top) < 2 || !interlock(top[0], top[1]) {
		return 1
	}
	merges := b.mergesFrom(top[0].Line)
	bottom := top[0].Line
	for _, m := range merges {
		bottom = max(bottom, m.Bottom)
	}
	if bottom == top[0].Line && fillsOnly(top[1].Record, merges) {
		return 2
	}
	n := 1
	for n < min(len(top), MaxHeaderRows) && top[n].Line <= bottom {
		n++
	}
	return n
}

// interlock reports whether each of two adjacent rows fills a gap in the other.
// Only then is it worth a pass through the sheet, at whose end the merges are.
func interlock(upper, lower entry) bool {
	above, below := false, false
	for i := range max(len(upper.Cells), len(lower.Cells)) {
		above = above || upper.text(i) != "" && lower.text(i) == ""
		below = below || upper.text(i) == "" && lower.text(i) != ""
	}
	return above && below && upper.filled() > 1 && !lower.afterBlank()
}

// fillsOnly reports whether r has a cell under each column of the merges, and no other.
func fillsOnly(r Record, merges []Merge) bool {
	columns := 0
	for _, m := range merges {
		for i := m.Left; i <= m.Right; i++ {
			if columns++; r.text(i) == "" {
				return false
			}
		}
	}
	return columns == r.filled()
}

// mergesFrom returns the merges that begin in a row.
func (b *body) mergesFrom(line int) []Merge {
	return slices.DeleteFunc(slices.Clone(b.merges()), func(m Merge) bool { return m.Top != line })
}

// joinTiers names each column after all the cells above it.
func (b *body) joinTiers(header []entry) {
	b.variables = nil
	for _, e := range header {
		b.widen(len(e.Cells))
	}
	for _, e := range header {
		merges := b.mergesFrom(e.Line)
		for i := range b.variables {
			text := e.text(i)
			if j := slices.IndexFunc(merges, func(m Merge) bool { return m.covers(i) }); j >= 0 {
				text = e.text(merges[j].Left)
			}
			b.variables[i].Name = joinParts(b.variables[i].Name, text)
		}
	}
	b.job.Notef("joined the %s of a header with merged cells; --header-rows sets their number", table.Count(len(header), "row"))
}

// finishMerges spreads a merged name over its columns, and warns of what merges
// leave in doubt.
func (b *body) finishMerges() {
	if b.merges == nil {
		return
	}
	merged := b.mergesFrom(b.headerLine)
	if b.namesBelow && slices.ContainsFunc(merged, func(m Merge) bool { return m.Left < m.Right }) {
		b.job.Notef("row %d stands under merged names, and was loaded as data; if it is part of the header, use --header-rows 2", b.firstLine)
	}
	for _, m := range merged {
		for i := m.Left + 1; i <= min(m.Right, len(b.variables)-1) && b.variables[i].Name == ""; i++ {
			b.variables[i].Name = b.variables[m.Left].Name
		}
	}
	if slices.ContainsFunc(b.merges(), func(m Merge) bool { return m.Top < m.Bottom && 0 < b.firstLine && b.firstLine <= m.Bottom }) {
		b.job.Notef("some cells are merged over several rows; only the first row has their value, and the others are NULL")
	}
}
