package warehouse

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
)

// A coding is the SQL that gives each row the code of its level in a variable.
// The levels have the codes from 1. The code after theirs is for a value that the
// table did not have when it was read.
type coding struct {
	Named
	levels []category.Level
	uses   []*coding // the columns of a derived variable
}

const missing = 0 // the code of no answer

func (k *coding) unknown() int { return len(k.levels) + 1 }

func codesOf(levels []category.Level) map[category.Level]int {
	codes := map[category.Level]int{{}: missing}
	for i, level := range levels {
		codes[level] = i + 1
	}
	return codes
}

func (c *counter) codeField(f *field, name string) *coding {
	// A server may try the values in turn, so the most common come first.
	values := slices.SortedFunc(maps.Keys(f.codes), func(a, b string) int { return cmp.Or(f.rows[b]-f.rows[a], cmp.Compare(a, b)) })
	codes := make([]int, len(values))
	for i, value := range values {
		codes[i] = f.codes[value]
	}
	k := &coding{levels: f.levels}
	k.Named = named(name, bigint(c.Lookup(c.Text(f.Column), values, codes, k.unknown())))
	return k
}

// codingOf writes that of a derived variable when it is first asked for.
func (c *counter) codingOf(v *source.Variable) (*coding, error) {
	if k := c.codings[v]; k != nil {
		return k, nil
	}
	if v.Cases == nil {
		return nil, v.Uncountable()
	}
	k, codes := &coding{levels: v.Levels}, codesOf(v.Levels)
	var sql strings.Builder
	for _, each := range v.Cases {
		tests := []string{"0 = 1"} // a box that nobody ticked has no match
		for _, m := range each.Any {
			of, err := c.codingOf(m.Of)
			if err != nil {
				return nil, err
			}
			if test := of.isAnyOf(m.Levels); test != "" {
				tests = append(tests, test)
			}
			if !slices.Contains(k.uses, of) {
				k.uses = append(k.uses, of)
			}
		}
		fmt.Fprintf(&sql, " WHEN %s THEN %d", strings.Join(tests, " OR "), codes[each.Then])
	}
	k.Named = named(fmt.Sprint("d", len(c.codings)), bigint(fmt.Sprintf("CASE%s ELSE %d END", sql.String(), missing)))
	c.codings[v] = k
	return k, nil
}

// isAnyOf returns "" if the variable has none of the levels.
func (k *coding) isAnyOf(levels []category.Level) string {
	codes := codesOf(k.levels)
	var list []string
	for _, level := range levels {
		if code, ok := codes[level]; ok {
			list = append(list, strconv.Itoa(code))
		}
	}
	if list == nil {
		return ""
	}
	return k.Name + " IN (" + strings.Join(list, ", ") + ")"
}

// bigint leaves room for the arithmetic of a scan.
func bigint(sql string) string { return "CAST(" + sql + " AS bigint)" }
