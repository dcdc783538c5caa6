package infer

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/internal/spelling"
	"github.com/sqlstat/sqlstat/loader/internal/store"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// unifySpellings gives levels that look alike their most common spelling. It
// counts over the whole file, so that paired columns go on sharing their levels.
func (p *Plan) unifySpellings() {
	columns := slices.DeleteFunc(slices.Clone(p.columns), func(c *column) bool {
		return c.typ != store.Text || c.labels != nil || c.verbatim || c.manyLevels
	})
	counts := map[string]int{}
	for _, c := range columns {
		for level, n := range c.levels {
			counts[level] += *n
		}
	}
	respelled := spelling.Unify(counts)
	if len(respelled) == 0 {
		return
	}
	for _, c := range columns {
		c.respelled = map[string]string{}
		for level := range c.levels {
			if common, ok := respelled[level]; ok {
				c.respelled[level] = common
			}
		}
	}
}

// sameNumber returns two levels that would merge as numbers, such as the codes
// 1.1 and 1.10, or nil. A program's 1.0 for 1 and .5 for 0.5 do not count.
func (c *column) sameNumber() []string {
	if !c.bare && !c.quoted {
		return nil
	}
	first := map[float64]string{}
	for _, level := range slices.Sorted(maps.Keys(c.levels)) {
		plain := level
		if c.mark != "" {
			plain, _ = c.withPoint(table.Bare, level)
		}
		if shapeOf(plain) == word || isInfinity(strings.TrimLeft(plain, "+-")) {
			continue
		}
		x := parseFloat(plain, c.decimalComma)
		if other, ok := first[x]; !ok {
			first[x] = level
		} else if c.digits(other) != c.digits(level) {
			return []string{other, level}
		}
	}
	return nil
}

// digits returns a number without its sign, its separators and the zeros that
// no code would have: those before the mark, and a fraction of nothing else.
func (c *column) digits(s string) string {
	mark := cmp.Or(c.mark, ".")
	if c.decimalComma {
		mark = ","
	}
	if integer, fraction, _ := strings.Cut(s, mark); strings.Trim(fraction, "0") == "" {
		s = integer
	}
	return strings.TrimLeft(separators.Replace(s), "+-0")
}

var separators = strings.NewReplacer(".", "", ",", "")
