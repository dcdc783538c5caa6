package infer

import (
	"database/sql/driver"
	"maps"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/spool"
	"github.com/sqlstat/sqlstat/loader/internal/store"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A column is a variable on its way into a table.
type column struct {
	table.Variable
	index  int // in the spool
	na     naSet
	labels map[string]string // by code; nil if the column loads as codes
	profile

	typ          store.Type
	decimalComma bool
	amidQuotes   bool // the file quotes its text
	mayBeGrouped bool // floats, though every point could part thousands
	ambiguous    bool // text, because its numbers have two readings
}

// A convention is what a file as a whole shows about its writer's habits.
type convention struct {
	delimiter    string
	comma, point bool // some column of numbers has this mark beyond doubt
	anyComma     bool // some column of numbers has commas, whatever they mean
	bare, quoted bool // some column of text is written so
}

func (v *convention) observe(c *column) {
	if c.shapes&word == 0 && !c.declared.text {
		v.comma = v.comma || c.shapes&comma != 0 && c.shapes&point == 0
		v.anyComma = v.anyComma || c.shapes&anyComma != 0
		v.point = v.point || c.shapes&point != 0 && c.shapes&anyComma == 0
	} else {
		v.bare = v.bare || c.bare
		v.quoted = v.quoted || c.quoted
	}
}

// commaIsDecimal decides for a column whose numbers have commas.
func (v convention) commaIsDecimal(shapes shape) bool {
	switch {
	case shapes&comma != 0:
		return true
	case shapes&commaOrGroup != 0 && shapes&commaOrList != 0:
		return true // neither other reading fits both
	case v.point:
		return false
	case v.comma || v.delimiter == ";":
		return true
	}
	return shapes&commaOrList != 0 && v.delimiter != "," && v.delimiter != ""
}

// decide settles the column's type.
func (c *column) decide(v convention) {
	c.decideLabels()
	c.amidQuotes = v.quoted && !v.bare
	const fractional = exponent | anyPoint | anyComma
	switch {
	case c.labels != nil:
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
	case c.shapes&anyComma != 0:
		c.decimalComma = c.shapes&point == 0 && v.commaIsDecimal(c.shapes) &&
			(c.shapes&pointOrGroup == 0 || c.shapes&comma != 0)
		c.ambiguous = !c.decimalComma
		if c.decimalComma {
			c.typ = store.Float
		}
	case c.shapes&anyPoint == pointOrGroup && !v.point && (v.comma || v.anyComma && v.delimiter == ";"):
		c.ambiguous = true
	default:
		c.mayBeGrouped = c.shapes&fractional == pointOrGroup && !v.point && v.delimiter == ";"
		c.typ = store.Float
	}
}

// isNull reports whether a marker stands for a missing value in this column.
func (c *column) isNull(marker spool.Level) bool {
	switch {
	case c.labels != nil:
		return false
	case c.typ != store.Text:
		return true
	}
	// R quotes all text, so what it leaves bare is not text.
	return marker == spool.Level{Kind: table.Bare, Text: "NA"} && !c.bare && (c.quoted || c.amidQuotes)
}

// value converts a level to what the table holds.
func (c *column) value(level spool.Level) driver.Value {
	s, ok := c.clean(level)
	if !ok || len(c.markers) > 0 && table.IsMarker(s) && c.isNull(spool.Level{Kind: level.Kind, Text: s}) {
		return nil
	}
	switch {
	case c.labels != nil:
		return c.labels[s]
	case c.typ == store.Integer:
		return parseInt(s)
	case c.typ == store.Float:
		return parseFloat(s, c.decimalComma && level.Kind != table.Number)
	case !strings.Contains(s, "\r"):
		return s
	}
	// An answer of several lines is the same whichever system saved it.
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}

// textLevels returns the sorted values of a text column, if it has few.
func (c *column) textLevels() []string {
	if c.typ != store.Text {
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
