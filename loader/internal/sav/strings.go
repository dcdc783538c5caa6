package sav

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/sqlstat/sqlstat/loader/internal/field"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// readVeryLongStrings joins the variables into which a string of more than 255
// bytes is cut. There is one for every 252 bytes, though each holds 255.
func (f *file) readVeryLongStrings(r *field.Reader, known names) {
	const nominal, longest = 252, 32767
	eachPair(r, known, func(v *variable, value []byte) {
		width, err := strconv.Atoi(string(bytes.TrimSpace(value)))
		first, n := slices.Index(f.variables, v), (width+nominal-1)/nominal
		if err != nil || width < 1 || width > longest || first+n > len(f.variables) || v.absorbed || len(v.segments) > 1 ||
			slices.ContainsFunc(f.variables[first:first+n], func(part *variable) bool { return part.width == 0 }) {
			r.Damaged("the long string %q lacks its parts", v.name)
			return
		}
		left := width - v.width
		for _, part := range f.variables[first+1 : first+n] {
			v.segments = append(v.segments, segment{part.segments[0].offset, max(0, min(left, part.width))})
			left -= part.width
			part.absorbed = true
		}
		v.width = width
	})
}

// namedString reads the name of a string variable.
func (f *file) namedString(r *field.Reader, known names) *variable {
	name := r.Bytes(r.Int32())
	v := known.find(name)
	if v == nil || v.width == 0 {
		if r.Err() == nil {
			f.job.NoteOnce("ignored labels or missing values that belong to no string variable")
		}
		return &variable{}
	}
	return v
}

func (f *file) readLongStringLabels(r *field.Reader, known names) {
	for r.Left() > 0 {
		v := f.namedString(r, known)
		r.Skip(4) // width
		for n := r.Fit(r.Int32(), 8); n > 0 && r.Err() == nil; n-- {
			v.labels = append(v.labels, valueLabel{r.Bytes(r.Int32()), r.Bytes(r.Int32())})
			if f.labelCount++; f.labelCount > table.MaxCodes {
				r.Fail(table.ErrCodes)
			}
		}
	}
}

func (f *file) readLongStringMissing(r *field.Reader, known names) {
	for r.Left() > 0 {
		v, n, length := f.namedString(r, known), r.Uint(1), r.Bytes(4)
		v.rawMissing = nil
		for range n {
			v.rawMissing = append(v.rawMissing, r.Bytes(int64(field.Uint(r.Order, length))))
			if len(v.rawMissing) < int(n) {
				r.Accept(string(length)) // some writers repeat it for each value
			}
		}
	}
}
