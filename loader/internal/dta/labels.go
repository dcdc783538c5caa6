package dta

import (
	"cmp"
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/field"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

type valueLabel struct {
	value int32
	label string
}

// readLabelSets reads the sets of value labels with which a file ends.
func (f *file) readLabelSets() map[string][]valueLabel {
	r := f.r
	sets := map[string][]valueLabel{}
	f.tag("<value_labels>")
	for f.tagged && r.Accept("<lbl>") || !f.tagged && r.Left() > 0 {
		r.Skip(4) // the length of the set, which its parts repeat
		name := f.text.String(field.CString(r.Bytes(f.nameBytes)))
		r.Skip(3) // padding
		sets[name] = f.readLabelSet()
		f.tag("</lbl>")
	}
	f.tag("</value_labels>")
	if !f.tagged {
		f.noteLostSets(sets)
	}
	return sets
}

func (f *file) readLabelSet() []valueLabel {
	r := f.r
	n, textBytes := r.Int32(), r.Int32()
	offsets, values, texts := r.Bytes(4*n), r.Bytes(4*n), r.Bytes(textBytes)
	var labels []valueLabel
	decoded := map[int64]string{} // labels may share their text
	for i, total := int64(0), 0; i < n && r.Err() == nil; i++ {
		offset := int64(r.Order.Uint32(offsets[4*i:]))
		label, ok := decoded[offset]
		if !ok && offset <= textBytes {
			raw := field.CString(texts[offset:])
			total += len(raw)
			label, ok = f.text.String(raw), total <= 2*len(texts)
			decoded[offset] = label
		}
		if !ok {
			r.Damaged("a value label has no text of its own")
		}
		labels = append(labels, valueLabel{int32(r.Order.Uint32(values[4*i:])), label})
	}
	slices.SortStableFunc(labels, func(a, b valueLabel) int { return cmp.Compare(a.value, b.value) })
	return slices.CompactFunc(labels, func(a, b valueLabel) bool { return a.value == b.value })
}

// noteLostSets gives the only sign that a file without a closing tag was cut
// between two sets. It is no error, because Stata lets a variable name a set
// that was never defined.
func (f *file) noteLostSets(sets map[string][]valueLabel) {
	var columns []string
	for _, v := range f.variables {
		if _, ok := sets[v.labelSet]; !ok && v.labelSet != "" {
			columns = append(columns, v.name)
		}
	}
	if len(columns) > 0 && f.r.Err() == nil {
		f.job.Notef("found no value labels for %s, though the file names some; it may be truncated", table.Columns(columns))
	}
}

// codes spells a set's values as the variable's cells are spelled.
func (f *file) codes(v *variable, labels []valueLabel) []table.Code {
	codes := make([]table.Code, 0, len(labels))
	var row table.Row
	for _, l := range labels {
		switch x, missing := (storage{integer, 4}).decode(uint64(l.value), f.letters); {
		case missing < 0:
			row.Reset()
			v.add(&row, x)
			codes = append(codes, table.Code{Value: string(row.Last()), Label: l.label})
		case missing > 0:
			codes = append(codes, table.Code{Value: string(missingCode(missing)), Label: l.label, Missing: true})
		}
	}
	return codes
}
