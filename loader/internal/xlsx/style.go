package xlsx

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A style is what a number format says about the meaning of a number. How it
// would be rounded or adorned does not matter.
type style struct {
	date, clock bool
	digits      int // of a code that is padded with zeros, such as a postcode
}

func (b *workbook) readStyles() error {
	name, ok := b.parts["styles"]
	if !ok {
		return nil
	}
	p := b.open(name)
	custom := map[string]style{}
	for section := range p.children {
		for range p.children {
			id := p.attr("numFmtId")
			s, ok := custom[id]
			switch {
			case len(custom)+len(b.styles) > maxEntries:
				return errEntries
			case section == "numFmts":
				custom[id] = styleOf(p.attr("formatCode"))
			case section == "cellXfs" && ok:
				b.styles = append(b.styles, s)
			case section == "cellXfs":
				b.styles = append(b.styles, builtinStyle(id))
			}
		}
	}
	return p.err
}

// builtinStyle knows the formats that have only a number, the East Asian ones too.
func builtinStyle(id string) style {
	n, _ := strconv.Atoi(id) // 0 is General
	within := func(first, last int) bool { return first <= n && n <= last }
	return style{
		date:  within(14, 17) || n == 22 || within(27, 31) || within(34, 36) || within(50, 58),
		clock: within(18, 22) || within(32, 33) || within(45, 47),
	}
}

var (
	elapsed  = regexp.MustCompile(`\[(h+|m+|s+)\]`)
	literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm|a/p`)
)

func styleOf(format string) style {
	if len(format) > 2 && len(format) < 20 && strings.Trim(format, "0") == "" {
		return style{digits: len(format)}
	}
	format = strings.ToLower(format)
	codes := literals.ReplaceAllString(format, "")
	clock := strings.ContainsAny(codes, "hs") || elapsed.MatchString(format)
	return style{date: strings.ContainsAny(codes, "dy") || !clock && strings.Contains(codes, "m"), clock: clock}
}

// addNumber adds a number as what its style makes it.
func (b *workbook) addNumber(row *table.Row, x float64, s style) {
	const day = 24 * 60 * 60
	switch {
	case s.date && s.clock:
		row.Instant(b.epoch(x), x*day, x, table.DateTimeLayout)
	case s.date:
		row.Instant(b.epoch(x), x*day, x, table.DateLayout)
	case s.clock:
		row.Clock(math.Round(x*day*1000) / 1000)
	case s.digits > 0 && x >= 0 && x < 1e15 && x == math.Trunc(x):
		row.AddString(table.Bare, fmt.Sprintf("%0*d", s.digits, int64(x)))
	default:
		row.Float(x, 64)
	}
}

// epoch returns the time from which a number of days counts.
func (b *workbook) epoch(days float64) time.Time {
	const leapDay = 60 // 29 February 1900, which only Excel's calendar has
	switch {
	case b.date1904:
		return time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	case days >= 1 && days < leapDay:
		return time.Date(1899, time.December, 31, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
}
