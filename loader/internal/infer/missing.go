package infer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/internal/pattern"
	"github.com/sqlstat/sqlstat/internal/spelling"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A rule is one --na or --missing, and what it has blanked.
type rule struct {
	flag           string // as the user gave it
	value          string
	number         float64
	numeric, glob  bool
	cells, columns int
}

func newRule(flag, argument, value string) *rule {
	r := &rule{flag: fmt.Sprintf("%s %q", flag, argument), value: spelling.Plain(table.Trim(value))}
	r.number, r.numeric = numberOf(r.value, whole|anyPoint|comma)
	return r
}

// SplitMissing returns the parts of the argument of --missing.
func SplitMissing(argument string) (columns, value string, err error) {
	columns, value, _ = strings.Cut(argument, "=")
	if columns == "" || table.Trim(value) == "" {
		return "", "", fmt.Errorf("--missing takes PATTERN=VALUE, such as 'q*=9' or '*=*Refused*', not %q", argument)
	}
	return columns, value, nil
}

// bindRules gives each column a filter for each rule that applies to it.
func (p *Plan) bindRules() {
	for _, value := range p.opts.NA {
		r := newRule("--na", value, value)
		p.rules = append(p.rules, r)
		for _, c := range p.columns {
			c.addFilter(r, p.opts.Codes)
		}
	}
	for _, argument := range p.opts.Missing {
		columns, value, _ := SplitMissing(argument) // a bad one picks no column
		r := newRule("--missing", argument, value)
		// "?" and "*" are themselves common marks of a missing answer.
		r.glob = strings.ContainsAny(value, "*?") && strings.Trim(r.value, "*?") != ""
		picked := pattern.Select(p.Names(), columns)
		for _, i := range picked {
			p.columns[i].addFilter(r, p.opts.Codes)
		}
		if len(picked) > 0 {
			p.rules = append(p.rules, r)
		}
	}
}

func (r *rule) matchesText(s string) bool {
	s = spelling.Plain(s)
	return s == r.value || r.glob && pattern.Match(r.value, s)
}

// matchesNumber compares by value, so that 99 covers the 99.0 of pandas.
func (r *rule) matchesNumber(s string) bool {
	if !r.numeric {
		return false
	}
	x, ok := numberOf(s, whole|anyPoint|comma|commaOrList)
	return ok && x == r.number
}

// numberOf returns the value of s, if it has one of the shapes.
func numberOf(s string, shapes shape) (float64, bool) {
	if s == "" {
		return 0, false
	}
	sh := shapeOf(s)
	if sh&shapes == 0 {
		return 0, false
	}
	return parseFloat(s, sh&anyComma != 0), true
}

// A filter is a rule at work in one column.
type filter struct {
	*rule
	labelled map[string]bool // whether it blanks each code that has a label
	hit      bool
}

// addFilter binds a rule to the column. Its value may be one code and the label
// of another, as where code 10 is labelled "9". It then means what the user
// sees in the table.
func (c *column) addFilter(r *rule, asCodes bool) {
	byLabel := func(code table.Code) bool { return code.Label != "" && r.matchesText(code.Label) }
	byCode := func(code table.Code) bool { return code.Value == r.value || r.matchesNumber(code.Value) }
	blanks := byCode
	if slices.ContainsFunc(c.Codes, byLabel) && (!asCodes || !slices.ContainsFunc(c.Codes, byCode)) {
		blanks = byLabel
	}
	f := &filter{rule: r, labelled: map[string]bool{}}
	c.Codes = slices.Clone(c.Codes) // variables may share them
	for i, code := range c.Codes {
		if code.Value != "" && code.Label != "" {
			f.labelled[code.Value] = blanks(code)
			c.Codes[i].Missing = code.Missing || blanks(code)
		}
	}
	c.filters = append(c.filters, f)
}

// blank reports whether the user calls a cell missing, and counts it n times
// for each rule that does.
func (c *column) blank(kind table.Kind, s string, n int) bool {
	blank := false
	for _, f := range c.filters {
		if !c.matches(f, kind, s) {
			continue
		}
		blank = true
		if n > 0 {
			f.count(n)
		}
	}
	return blank
}

func (c *column) matches(f *filter, kind table.Kind, s string) bool {
	if blanks, ok := f.labelled[s]; ok {
		return blanks
	}
	if f.matchesText(s) {
		return true
	}
	if c.verbatim && kind != table.Number {
		return false
	}
	if c.mark != "" {
		s, _ = c.withPoint(kind, s)
	}
	return f.matchesNumber(s)
}

func (f *filter) count(cells int) {
	f.cells += cells
	if !f.hit {
		f.hit = true
		f.columns++
	}
}

func (p *Plan) reportRules() {
	for _, r := range p.rules {
		if r.cells == 0 {
			p.opts.Notef("%s matched nothing; check its spelling", r.flag)
		} else {
			p.opts.Notef("%s made %s NULL in %s", r.flag, table.Count(r.cells, "cell"), table.Count(r.columns, "column"))
		}
	}
}
