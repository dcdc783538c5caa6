package sav

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/sqlstat/sqlstat/loader/internal/field"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A variable is an entry of the dictionary. Its text stays undecoded, because
// the encoding is declared after it.
type variable struct {
	name, label []byte
	width       int // 0 for a number
	format      byte
	segments    []segment
	absorbed    bool // into a very long string
	labels      []valueLabel
	sets        []*set
	shortName   []byte // if name is a long one

	rawMissing [][]byte
	missing    []value
	hasRange   bool
	low, high  float64
	seen       table.MissingSet
}

// A segment is a part of a case.
type segment struct{ offset, length int }

type valueLabel struct{ value, label []byte }

// A value is a number or a decoded string.
type value struct {
	number float64
	text   []byte
}

func (a value) compare(b value) int {
	return cmp.Or(cmp.Compare(a.number, b.number), bytes.Compare(a.text, b.text))
}

func (f *file) decode(v *variable, raw []byte) value {
	if v.width == 0 {
		return value{number: math.Float64frombits(f.r.Order.Uint64(raw))}
	}
	raw = field.CString(raw[:min(len(raw), v.width)])
	return value{text: f.text.Bytes(bytes.Trim(raw, " "))}
}

func (f *file) decodeMissing(v *variable) {
	for _, raw := range v.rawMissing {
		v.missing = append(v.missing, f.decode(v, raw))
	}
}

func (v *variable) isMissing(x value) bool {
	return v.hasRange && v.low <= x.number && x.number <= v.high ||
		slices.ContainsFunc(v.missing, func(m value) bool { return m.compare(x) == 0 })
}

// addCell adds a variable's value in a case.
func (f *file) addCell(row *table.Row, v *variable, data []byte) {
	raw := data[v.segments[0].offset:]
	if len(v.segments) > 1 {
		f.joined = f.joined[:0]
		for _, s := range v.segments {
			f.joined = append(f.joined, data[s.offset:][:s.length]...)
		}
		raw = f.joined
	}
	x := f.decode(v, raw)
	f.add(row, v, x)
	if v.isMissing(x) && len(row.Last()) > 0 {
		v.seen.Add(row.Last(), x.number)
		if !f.job.KeepMissing {
			row.Cells[len(row.Cells)-1] = table.Cell{}
		}
	}
}

// epoch is the eve of the Gregorian calendar, from which SPSS counts seconds.
var epoch = time.Date(1582, time.October, 14, 0, 0, 0, 0, time.UTC)

func (f *file) add(row *table.Row, v *variable, x value) {
	switch {
	case v.width > 0:
		row.Add(table.Text, x.text)
		return
	case x.number == f.sysmis || x.number == -math.MaxFloat64:
		row.Null()
		return
	}
	switch v.format {
	case 20, 23, 24, 28, 29, 30, 38, 39: // DATE, ADATE, JDATE, MOYR, QYR, WKYR, EDATE, SDATE
		row.Instant(epoch, x.number, x.number, table.DateLayout)
	case 22, 41: // DATETIME, YMDHMS
		row.Instant(epoch, x.number, x.number, table.DateTimeLayout)
	case 21, 25, 40: // TIME, DTIME, MTIME
		row.Clock(x.number)
	default:
		row.Float(x.number, 64)
	}
}

// spell returns a value as its cell would be.
func (f *file) spell(v *variable, x value) string {
	var row table.Row
	f.add(&row, v, x)
	return row.Cells[0].String()
}

// describe returns a variable's codebook: its labels in the file's order, then
// its other missing codes, then its missing range.
func (f *file) describe(v *variable) table.Variable {
	var codes []table.Code
	labelled := map[string]bool{"": true} // a blank is NULL, whatever its label
	for _, l := range v.labels {
		x := f.decode(v, l.value)
		if code := f.spell(v, x); !labelled[code] {
			labelled[code] = true
			codes = append(codes, table.Code{Value: code, Label: f.text.String(field.CString(l.label)), Missing: v.isMissing(x)})
		}
	}
	for _, x := range v.missing {
		if code := f.spell(v, x); code != "" {
			v.seen.Add([]byte(code), x.number)
		}
	}
	codes = v.seen.AppendTo(codes)
	if v.hasRange {
		codes = append(codes, table.Code{Label: f.bound(v, v.low) + " to " + f.bound(v, v.high), Missing: true})
	}
	return table.Variable{
		Name: f.text.String(v.name), Label: f.text.String(field.CString(v.label)), Numeric: v.width == 0, Codes: codes, Sets: f.describeSets(v),
	}
}

func (f *file) bound(v *variable, x float64) string {
	const unbounded = 1e308
	switch {
	case x < -unbounded:
		return "lowest"
	case x > unbounded:
		return "highest"
	}
	return f.spell(v, value{number: x})
}
