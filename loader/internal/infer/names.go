package infer

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// dropEmpty leaves out the columns that have neither a name nor a value.
func (p *Plan) dropEmpty() {
	kept := p.columns[:0]
	for _, c := range p.columns {
		if c.Name != "" || c.shapes != 0 || len(c.markers) > 0 {
			kept = append(kept, c)
		}
	}
	if n := len(p.columns) - len(kept); n > 0 {
		p.notef("skipped %s without a name or values", table.Count(n, "column"))
	}
	p.columns = kept
}

// makeNamesUnique renames as few columns as it can. Both engines ignore case.
func (p *Plan) makeNamesUnique() {
	taken := map[string]bool{"": true}
	var clashing []*column
	for _, c := range p.columns {
		if key := strings.ToLower(c.Name); taken[key] {
			clashing = append(clashing, c)
		} else {
			taken[key] = true
		}
	}
	suffixes := map[string]int{}
	var renamed []string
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
		renamed = append(renamed, c.Name)
	}
	if len(renamed) > 0 {
		p.notef("made repeated or empty column names unique by renaming them to %s", table.List(renamed...))
	}
}

// oneLine turns the line ends and other control characters of a name, which
// nobody could type in a query, into single spaces.
func oneLine(name string) string {
	return table.Trim(strings.Join(strings.FieldsFunc(name, unicode.IsControl), " "))
}
