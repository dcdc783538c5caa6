package sav

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// The types of record.
const (
	variableRecord       = 2
	labelsRecord         = 3
	labelVariablesRecord = 4
	documentRecord       = 6
	extensionRecord      = 7
	endRecord            = 999
)

func (f *file) readHeader() {
	r := f.r
	r.Skip(4 + 60) // signature, product
	switch r.Int32() {
	case 2, 3:
	case 2 << 24, 3 << 24:
		r.Order = binary.BigEndian
	default:
		r.Damaged("the byte order is unknown")
	}
	r.Skip(4) // elements in a case, which some writers get wrong
	f.compression, f.weightIndex, f.cases, f.bias = r.Int32(), r.Int32(), r.Int32(), r.Float64()
	f.sysmis = -math.MaxFloat64
	if f.compression < uncompressed || f.compression > zlibCompressed {
		r.Damaged("compression %d is unknown", f.compression)
	}
	r.Skip(9 + 8 + 64 + 3) // date, time, label, padding
}

// readDictionary reads the records between the header and the data.
func (f *file) readDictionary() {
	for r := f.r; r.Err() == nil; {
		switch kind := r.Int32(); kind {
		case variableRecord:
			f.readVariable()
		case labelsRecord:
			f.readLabels()
		case documentRecord:
			const lineBytes = 80
			r.Skip(r.Int32() * lineBytes)
		case extensionRecord:
			f.setExtensionAside()
		case endRecord:
			r.Skip(4)
			f.checkElements()
			return
		default:
			r.Damaged("record type %d is unknown", kind)
		}
	}
}

func (f *file) readVariable() {
	const continuation, widest = -1, 255
	r := f.r
	width, labelled, missing := r.Int32(), r.Int32(), r.Int32()
	v := &variable{width: int(width), format: byte(r.Int32() >> 16)}
	r.Skip(4) // write format
	v.name = bytes.TrimRight(r.Bytes(8), " \x00")
	v.segments = []segment{{elementBytes * len(f.elements), v.width}}
	if width < continuation || width > widest || labelled&^1 != 0 || missing < -3 || missing > 3 || missing == -1 || missing < 0 && width > 0 {
		r.Damaged("variable %q has an impossible record", v.name)
		return
	}
	if labelled == 1 {
		n := r.Int32()
		v.label = r.Bytes(n)
		r.Skip(-n & 3)
	}
	if missing < 0 {
		v.hasRange, v.low, v.high = true, r.Float64(), r.Float64()
		missing = -missing - 2
	}
	for range missing {
		v.rawMissing = append(v.rawMissing, r.Bytes(elementBytes))
	}

	switch {
	case elementBytes*len(f.elements) >= table.MaxRowBytes:
		r.Fail(table.ErrRow)
	case width == continuation:
		f.elements = append(f.elements, nil)
	case len(f.variables) == table.MaxColumns:
		r.Fail(table.ErrColumns)
	default:
		f.elements, f.variables = append(f.elements, v), append(f.variables, v)
	}
}

// checkElements makes sure that each variable has just the room that its width needs.
func (f *file) checkElements() {
	if len(f.variables) == 0 {
		f.r.Fail(errors.New("there are no variables to load"))
	}
	end := elementBytes * len(f.elements)
	for _, v := range slices.Backward(f.variables) {
		start := v.segments[0].offset
		if end-start != max(1, (v.width+elementBytes-1)/elementBytes)*elementBytes {
			f.r.Damaged("variable %q has the wrong number of records for its width", v.name)
		}
		end = start
	}
}

// readLabels reads a set of value labels and the variables that share it.
func (f *file) readLabels() {
	r := f.r
	var labels []valueLabel
	for n := r.Fit(r.Int32(), 2*elementBytes); n > 0 && r.Err() == nil; n-- {
		value, length := r.Bytes(elementBytes), r.Uint(1)
		labels = append(labels, valueLabel{value, r.Bytes(length)})
		r.Skip(-(length + 1) & 7)
		if len(labels) > table.MaxCodes {
			r.Fail(table.ErrCodes)
		}
	}
	if r.Int32() != labelVariablesRecord {
		r.Damaged("value labels are not followed by their variables")
	}
	for n := r.Fit(r.Int32(), 4); n > 0 && r.Err() == nil; n-- {
		v := f.element(r.Int32())
		if f.labelCount += len(labels); f.labelCount > table.MaxCodes {
			r.Fail(table.ErrCodes)
		} else if v == nil {
			r.Damaged("value labels belong to no variable")
		} else {
			v.labels = append(v.labels, labels...)
		}
	}
}

// element returns the variable with a dictionary index, from 1, or nil.
func (f *file) element(index int64) *variable {
	if index < 1 || index > int64(len(f.elements)) {
		return nil
	}
	return f.elements[index-1]
}
