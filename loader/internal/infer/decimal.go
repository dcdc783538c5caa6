package infer

import (
	"regexp"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A comma in a number may be a decimal mark (0,5), part thousands (50,000) or
// list ticked boxes (1,3). One file can hold all three, so a column has decimal
// commas only if it proves that itself, or if semicolons part the cells.

// A convention is what a file as a whole shows about its writer's habits.
type convention struct {
	semicolons   bool // part the cells
	neverComma   bool // the program that wrote the file has no decimal commas
	comma, point bool // some column of numbers has this mark beyond doubt
	anyComma     bool // some column of numbers has commas, whatever they mean
	bare, quoted bool // some column of text is written so
}

// conventionOf returns what the delimiter and the header show. With both signs,
// a spreadsheet has saved a Qualtrics export again and may have changed its
// decimals but not its lists, so each column must speak for itself.
func conventionOf(schema table.Schema) convention {
	semicolons := schema.Delimiter == ";"
	return convention{semicolons: semicolons && !schema.DecimalPoints, neverComma: schema.DecimalPoints && !semicolons}
}

func (v *convention) observe(c *column) {
	if c.shapes&word == 0 && !c.declared.text {
		v.comma = v.comma || c.commas.areDecimal() && c.shapes&point == 0 && !v.neverComma
		v.anyComma = v.anyComma || c.shapes&anyComma != 0
		v.point = v.point || c.shapes&point != 0 && c.shapes&anyComma == 0
	} else {
		v.bare = v.bare || c.bare
		v.quoted = v.quoted || c.quoted
	}
}

// A commaTally counts the cells that have a comma, by their other reading.
type commaTally struct {
	groups, lists, neither int
	deliberate             bool // one of neither, such as 0,5, can be no typo
	endsInZero             bool // one of neither, such as 50,00, may be a mistyped 50,000
}

func (t *commaTally) add(sh shape, s string, n int) {
	switch sh {
	case commaOrGroup:
		t.groups += n
	case commaOrList:
		t.lists += n
	default:
		t.neither += n
		t.deliberate = t.deliberate || s[0] == '0' || s[0] == '-' || strings.Contains(s, ".")
		t.endsInZero = t.endsInZero || strings.HasSuffix(s, "0")
	}
}

// areDecimal reports whether the cells that do not fit the likelier other
// reading are too many to be typos.
func (t commaTally) areDecimal() bool {
	const typosAtMostOneIn = 20
	fit, misfit := max(t.groups, t.lists), t.neither+min(t.groups, t.lists)
	return misfit > 0 && misfit*typosAtMostOneIn > fit && (misfit > 1 || t.deliberate || fit == 0 && !t.endsInZero)
}

// decideMark settles the decimal mark of a column of numbers, and reports
// whether it could.
func (c *column) decideMark(v convention) bool {
	switch {
	case c.shapes&anyComma != 0:
		proven := c.commas.areDecimal()
		c.decimalComma = !v.neverComma && c.shapes&point == 0 &&
			(proven || v.semicolons && !v.point && (c.shapes&pointOrGroup == 0 || c.commas.neither > 0))
		c.ambiguous = !c.decimalComma
	case c.shapes&anyPoint == pointOrGroup && !v.point && !v.neverComma:
		c.ambiguous = v.comma || v.anyComma && v.semicolons
		c.mayBeGrouped = !c.ambiguous && c.shapes&exponent == 0 && v.semicolons
	}
	return !c.ambiguous
}

// withPoint respells a cell that follows --decimal as strconv reads numbers. It
// returns s and false if the cell breaks that convention.
func (c *column) withPoint(kind table.Kind, s string) (string, bool) {
	if kind == table.Number {
		return s, true
	}
	separator := "."
	if c.mark == "." {
		separator = ","
	}
	integer, fraction, hasMark := strings.Cut(s, c.mark)
	if strings.ContainsAny(fraction, ".,") {
		return s, false
	}
	if strings.Contains(integer, separator) {
		if !thousands.MatchString(integer) {
			return s, false
		}
		integer = strings.ReplaceAll(integer, separator, "")
	}
	if hasMark {
		return integer + "." + fraction, true
	}
	return integer, true
}

var thousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([.,]\d{3})+$`)

// shapeByMark is shapeOf under --decimal, which leaves no number two readings.
func (c *column) shapeByMark(kind table.Kind, s string) shape {
	plain, fits := c.withPoint(kind, s)
	sh := shapeOf(plain)
	switch {
	case sh == word:
		return word
	case !fits:
		keepFirst(&c.misfit, s)
		return word
	}
	c.marked = c.marked || plain != s
	if sh == pointOrGroup {
		return point
	}
	return sh
}
