package infer

import (
	"database/sql/driver"
	"maps"
	"slices"

	"github.com/sqlstat/sqlstat/internal/spelling"
	"github.com/sqlstat/sqlstat/loader/internal/spool"
	"github.com/sqlstat/sqlstat/loader/internal/store"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A column is a variable on its way into a table.
type column struct {
	table.Variable
	index            int // in the spool
	unnamed, renamed bool
	added            bool // by --with-codes

	verbatim bool   // by --text
	mark     string // by --decimal
	filters  []*filter

	profile

	typ          store.Type
	labels       map[string]string // by code; nil if the column loads as codes
	respelled    map[string]string // the common spelling of a level, by a rarer one
	merging      []string          // two spellings of one number
	decimalComma bool
	amidQuotes   bool // the file quotes its text
	mayBeGrouped bool // floats, though every point could part thousands
	ambiguous    bool // text, because its numbers have two readings
}

func newColumn(v table.Variable, index int, mark string) *column {
	v.Name = oneLine(v.Name)
	c := &column{Variable: v, index: index, unnamed: v.Name == "", mark: mark, labels: labelsOf(v)}
	c.levels, c.used = map[string]*int{}, map[string]bool{}
	return c
}

// decide settles the column's type.
func (c *column) decide(v convention) {
	c.amidQuotes = v.quoted && !v.bare
	switch {
	case c.verbatim:
	case c.labels != nil:
		c.typ = c.typeOfLabels()
	default:
		c.decideByCells(v)
	}
}

func (c *column) decideByCells(v convention) {
	const fractional = exponent | anyPoint | anyComma
	switch {
	case c.Float:
		c.typ = store.Float
	case c.shapes == 0:
		if c.Numeric {
			c.typ = store.Integer
		}
	case c.shapes&word != 0, !c.finite, c.declared.text && !c.declared.number:
	case c.shapes&fractional == 0:
		c.typ = store.Integer
	case c.shapes&hugeWhole != 0: // a float would lose digits
	case c.decideMark(v):
		// Between commas, a decimal comma needs its quotes, so they mark nothing.
		if c.merging = c.sameNumber(); c.merging == nil || !c.quoted || c.decimalComma || c.mark == "," {
			c.typ = store.Float
		}
	}
}

// isNull reports whether a marker stands for a missing value in this column.
func (c *column) isNull(marker spool.Level) bool {
	switch {
	case c.labels[marker.Text] != "":
		return false
	case c.typ != store.Text:
		return true
	}
	// R and database dumps quote all text, so what they leave bare is not text.
	return marker.Kind == table.Bare && slices.Contains(table.NullWords, marker.Text) && !c.bare && (c.quoted || c.amidQuotes)
}

// value converts a level to what the table holds.
func (c *column) value(level spool.Level) driver.Value {
	s := table.Trim(level.Text)
	if s == "" || level.Kind == table.Failed || c.blank(level.Kind, s, 0) ||
		len(c.markers) > 0 && table.IsMarker(s) && c.isNull(spool.Level{Kind: level.Kind, Text: s}) {
		return nil
	}
	label, labelled := c.labels[s]
	switch {
	case labelled && c.typ == store.Text:
		return label
	case labelled:
		s = label
	case c.mark != "" && c.typ != store.Text:
		s, _ = c.withPoint(level.Kind, s)
	}
	switch c.typ {
	case store.Integer:
		return parseInt(s)
	case store.Float:
		return parseFloat(s, c.decimalComma && level.Kind != table.Number)
	}
	if common, ok := c.respelled[s]; ok {
		s = common
	}
	return spelling.Newlines(s)
}

// textLevels returns the sorted values of a text column, if it has few.
func (c *column) textLevels() []string {
	if c.typ != store.Text || c.manyLevels {
		return nil
	}
	values := map[string]bool{}
	for s := range c.levels {
		if v, ok := c.value(spool.Level{Kind: table.Text, Text: s}).(string); ok {
			values[v] = true
		}
	}
	return slices.Sorted(maps.Keys(values))
}
