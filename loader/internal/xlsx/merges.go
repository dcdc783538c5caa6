package xlsx

import (
	"strconv"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/grid"
)

// findMerges returns the sheet's merged ranges. They stand after the rows, so
// until those have been read, it takes a pass of its own.
func (s *sheet) findMerges() []grid.Merge {
	if !s.hasMerges {
		s.merges, s.hasMerges = s.book.open(s.ref.part).readMerges(), true // s will meet any error too
	}
	return s.merges
}

// readMerges reads to the end of a sheet, and returns its first merged ranges.
func (p *part) readMerges() []grid.Merge {
	var merges []grid.Merge
	for name := p.child(1); name != ""; name = p.child(1) {
		if name != "mergeCells" {
			continue
		}
		for range p.children {
			if m, ok := parseMerge(p.attr("ref")); ok && len(merges) < maxEntries {
				merges = append(merges, m)
			}
		}
	}
	return merges
}

// parseMerge parses a range such as B1:F2.
func parseMerge(ref string) (grid.Merge, bool) {
	from, to, _ := strings.Cut(ref, ":")
	left, first := splitAddress(from)
	right, last := splitAddress(to)
	top, _ := strconv.Atoi(first) // 0 is no row
	bottom, _ := strconv.Atoi(last)
	return grid.Merge{Top: top, Bottom: bottom, Left: left, Right: right}, 0 < top && top <= bottom && 0 <= left && left <= right
}
