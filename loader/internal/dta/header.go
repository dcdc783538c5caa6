package dta

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strconv"

	"github.com/sqlstat/sqlstat/loader/internal/field"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A layout holds what differs between the formats, mostly sizes in bytes.
type layout struct {
	tagged   bool       // sections stand between tags, as in XML
	encoding string     // empty where the file does not say
	types    *typeCodes // nil where writers differ
	letters  int64      // the number of missing values beside ".": 26 for .a to .z

	columnCount, rowCount, titleLength int
	nameBytes, formatBytes, labelBytes int64
	strLColumn                         int // the part of a strL's 8 bytes that gives its column
}

// There was never a release of format 116.
var layouts = map[int64]layout{
	110: {false, "", &letterTypes, 0, 2, 4, 0, 33, 12, 81, 0},
	111: {false, "", &byteTypes, 0, 2, 4, 0, 33, 12, 81, 0},
	112: {false, "", nil, 26, 2, 4, 0, 33, 12, 81, 0},
	113: {false, "", &byteTypes, 26, 2, 4, 0, 33, 12, 81, 0},
	114: {false, "", &byteTypes, 26, 2, 4, 0, 33, 49, 81, 0},
	115: {false, "", &byteTypes, 26, 2, 4, 0, 33, 49, 81, 0},
	117: {true, "", &wordTypes, 26, 2, 4, 1, 33, 49, 81, 4},
	118: {true, "utf-8", &wordTypes, 26, 2, 8, 2, 129, 57, 321, 2},
	119: {true, "utf-8", &wordTypes, 26, 4, 8, 2, 129, 57, 321, 3},
	120: {true, "utf-8", &wordTypes, 26, 2, 8, 2, 129, 57, 321, 2},
	121: {true, "utf-8", &wordTypes, 26, 4, 8, 2, 129, 57, 321, 3},
}

// tag reads a tag in the formats that have them.
func (f *file) tag(tag string) {
	if f.tagged {
		f.r.Expect(tag)
	}
}

func (f *file) readHeader() {
	r := f.r
	f.readRelease()
	f.tag("<K>")
	columns := r.Uint(f.columnCount)
	f.tag("</K><N>")
	f.rows = r.Uint(f.rowCount)
	if f.tagged {
		r.Expect("</N><label>")
		r.Skip(r.Uint(f.titleLength))
		r.Expect("</label><timestamp>")
		r.Skip(r.Uint(1))
		r.Expect("</timestamp></header><map>")
		r.Skip(14 * 8) // not every writer fills it in correctly
		r.Expect("</map>")
	} else {
		r.Skip(81 + 18) // title, timestamp
	}
	switch {
	case columns == 0:
		r.Fail(errors.New("there are no variables to load"))
	case columns > table.MaxColumns:
		r.Fail(table.ErrColumns)
	}
	f.variables = make([]variable, r.Fit(columns, f.nameBytes))
}

// readRelease settles the layout and the byte order.
func (f *file) readRelease() {
	r := f.r
	var release int64
	var big bool
	tagged := r.Accept("<stata_dta><header><release>")
	if tagged {
		release, _ = strconv.ParseInt(string(r.Bytes(3)), 10, 64) // 0 is no format
		r.Expect("</release><byteorder>")
		if big = r.Accept("MSF"); !big {
			r.Expect("LSF")
		}
		r.Expect("</byteorder>")
	} else {
		release, big = r.Uint(1), r.Uint(1) == 1
		r.Skip(2) // file type, padding
	}
	if big {
		r.Order = binary.BigEndian
	}
	var known bool
	if f.layout, known = layouts[release]; !known || f.tagged != tagged {
		r.Fail(fmt.Errorf("this is Stata format %d, and only 110 to 121 are read; save it again with Stata's saveold, version(14), or with haven", release))
	}
}

// readDescriptors reads the sections between the header and the data.
func (f *file) readDescriptors() {
	r := f.r
	f.tag("<variable_types>")
	if n := int64(len(f.variables)); f.types == nil {
		f.types = guessTypes(r.Section(r.Offset(), n).Bytes(n))
	}
	for i := range f.variables {
		f.readType(&f.variables[i])
		f.rowBytes += int64(f.variables[i].size)
	}
	if f.rowBytes > table.MaxRowBytes {
		r.Fail(table.ErrRow)
	}
	f.tag("</variable_types>")
	f.readTexts("varnames", f.nameBytes, func(v *variable, s string) { v.name = s })
	f.tag("<sortlist>")
	r.Skip(int64((len(f.variables) + 1) * f.columnCount))
	f.tag("</sortlist>")
	f.readTexts("formats", f.formatBytes, func(v *variable, s string) { v.unit = timeUnit(s) })
	f.readTexts("value_label_names", f.nameBytes, func(v *variable, s string) { v.labelSet = s })
	f.readTexts("variable_labels", f.labelBytes, func(v *variable, s string) { v.label = s })
	f.skipCharacteristics()
}

// readTexts reads a section that has a string for each variable.
func (f *file) readTexts(section string, size int64, set func(*variable, string)) {
	f.tag("<" + section + ">")
	for i := range f.variables {
		set(&f.variables[i], f.text.String(field.CString(f.r.Bytes(size))))
	}
	f.tag("</" + section + ">")
}

func (f *file) skipCharacteristics() {
	r := f.r
	if !f.tagged {
		for more := true; more; {
			more = r.Uint(1) != 0
			r.Skip(r.Int32())
		}
		return
	}
	r.Expect("<characteristics>")
	for r.Accept("<ch>") {
		r.Skip(r.Uint(4))
		r.Expect("</ch>")
	}
	r.Expect("</characteristics>")
}
