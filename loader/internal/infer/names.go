package infer

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// dropEmpty leaves out the columns that have neither a name nor a value.
func (p *Plan) dropEmpty() {
	before := len(p.columns)
	p.columns = slices.DeleteFunc(p.columns, func(c *column) bool {
		return c.unnamed && c.shapes == 0 && len(c.markers) == 0 && c.firstFailure == ""
	})
	if n := before - len(p.columns); n > 0 {
		p.opts.Notef("skipped %s without a name or values", table.Count(n, "column"))
	}
}

// makeNamesUnique renames as few columns as it can. Both engines ignore case.
func makeNamesUnique(columns []*column) {
	taken := map[string]bool{"": true}
	var clashing []*column
	for _, c := range columns {
		if key := strings.ToLower(c.Name); taken[key] {
			clashing = append(clashing, c)
		} else {
			taken[key] = true
		}
	}
	suffixes := map[string]int{}
	for _, c := range clashing {
		if c.Name == "" {
			c.Name = fmt.Sprintf("column%d", c.index+1)
		}
		base, key := c.Name, strings.ToLower(c.Name)
		for taken[strings.ToLower(c.Name)] {
			suffixes[key]++
			c.Name = fmt.Sprintf("%s_%d", base, suffixes[key]+1)
		}
		taken[strings.ToLower(c.Name)] = true
		c.renamed = true
	}
}

// oneLine turns the line ends and other control characters of a name, which
// nobody could type in a query, into single spaces.
func oneLine(name string) string {
	return table.Trim(strings.Join(strings.FieldsFunc(name, unicode.IsControl), " "))
}
