package warehouse

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/spelling"
)

// A field is a column whose levels are being found. Several of the server's
// values may be one level, as 1.5 and 1.50 are, or "yes" and "yes ".
type field struct {
	Column
	limit  int            // on its levels
	rows   map[string]int // of each value
	isOver bool

	levels []category.Level // in their natural order
	codes  map[string]int   // of each value; see [coding]
}

func newField(c Column, limit int) *field {
	return &field{Column: c, limit: min(cmp.Or(limit, source.MostLevels), source.MostLevels), rows: map[string]int{}}
}

// mostValues is the limit on levels, with room for several spellings of each.
func (f *field) mostValues() int { return 4*f.limit + 100 }

// settle makes levels of the fields' values. As in a file, texts that look alike
// take the spelling that is most common in all columns together.
func (t *table) settle(fields []*field) {
	fields = slices.DeleteFunc(fields, func(f *field) bool { return f.isOver })
	texts := map[string]int{}
	for _, f := range fields {
		for value, rows := range f.rows {
			if text, ok := f.level(value).Text(); ok {
				texts[text] += rows
			}
		}
	}
	respelled := spelling.Unify(texts)
	for _, f := range fields {
		if f.settle(respelled) && !f.isOver {
			t.Log.Note(fmt.Sprintf("%s: levels that differ only in their spaces or accents are counted under the most common spelling", f.Name))
		}
	}
}

// settle reports whether it changed a spelling.
func (f *field) settle(respelled map[string]string) (changed bool) {
	levelOf, distinct := map[string]category.Level{}, map[category.Level]bool{}
	for value := range f.rows {
		level := f.level(value)
		if text, ok := level.Text(); ok && respelled[text] != "" {
			level, changed = category.Text(respelled[text]), true
		}
		if levelOf[value] = level; !level.IsMissing() {
			distinct[level] = true
		}
	}
	if f.isOver = len(distinct) > f.limit; f.isOver {
		return changed
	}
	f.levels, f.codes = slices.Collect(maps.Keys(distinct)), map[string]int{}
	category.Sort(f.levels)
	codes := codesOf(f.levels)
	for value, level := range levelOf {
		f.codes[value] = codes[level]
	}
	return changed
}
