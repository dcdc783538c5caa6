package xpt

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/field"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A version holds the names of the header records, and the length of other names.
type version struct {
	library, member, descriptor, namestr, observations string
	nameBytes                                          int
}

var (
	version5 = version{"LIBRARY", "MEMBER", "DSCRPTR", "NAMESTR", "OBS", 8}
	version8 = version{"LIBV8", "MEMBV8", "DSCPTV8", "NAMSTV8", "OBSV8", 32}
)

// headerTag returns how a header record begins. Decimal numbers fill the rest.
func headerTag(name string) string {
	return fmt.Sprintf("HEADER RECORD*******%-8sHEADER RECORD!!!!!!!", name)
}

// number reads a header record, and returns the number at [from:to] after its tag.
func (f *file) number(name string, from, to int) int64 {
	tag := headerTag(name)
	if !f.r.Accept(tag) {
		f.r.Damaged("the %s record is missing", name)
	}
	digits := f.fixed(recordBytes - len(tag))[from:to]
	n, err := strconv.ParseUint("0"+strings.Trim(string(digits), " \x00"), 10, 63)
	if err != nil {
		f.r.Damaged("the %s record has no number", name)
		return 0
	}
	return int64(n)
}

// fixed reads n bytes, which are zero after an error.
func (f *file) fixed(n int) []byte {
	p := make([]byte, n)
	f.r.Fill(p)
	return p
}

func (f *file) decode(raw []byte) string { return f.text.String(field.CString(raw)) }

// padding returns the number of bytes up to the next record.
func (f *file) padding() int64 { return (recordBytes - f.r.Offset()%recordBytes) % recordBytes }

func (f *file) readLibraryHeader() {
	if f.version = version5; f.r.Peek(headerTag(version8.library)) {
		f.version = version8
	}
	f.number(f.library, 0, 0)
	f.r.Skip(2 * recordBytes) // the writer and two dates
}

// readHeader reads all that stands before the rows of a data set.
func (f *file) readHeader() dataSet {
	const usual, onVMS = 140, 136
	namestrBytes := f.number(f.member, 26, 30)
	if namestrBytes != usual && namestrBytes != onVMS {
		f.r.Damaged("a variable's description cannot have %d bytes", namestrBytes)
	}
	f.number(f.descriptor, 0, 0)
	set := dataSet{name: f.decode(f.fixed(2 * recordBytes)[8:][:f.nameBytes])}

	columns := f.number(f.namestr, 4, 10)
	switch {
	case columns == 0:
		f.r.Fail(errors.New("there are no variables to load"))
	case columns > table.MaxColumns:
		f.r.Fail(table.ErrColumns)
	}
	for range f.r.Fit(columns, namestrBytes) {
		v := f.parseNamestr(f.fixed(int(namestrBytes)))
		set.variables = append(set.variables, v)
		set.rowBytes += int64(v.size)
	}
	if set.rowBytes > table.MaxRowBytes {
		f.r.Fail(table.ErrRow)
	}
	f.r.Skip(f.padding())
	f.readLongLabels(set.variables)
	set.rows = f.number(f.observations, 0, 15) // 0 if they are not counted
	return set
}

// parseNamestr parses the description of a variable.
func (f *file) parseNamestr(p []byte) variable {
	const numeric, character = 1, 2
	kind, size := f.r.Order.Uint16(p), int(f.r.Order.Uint16(p[4:]))
	if possible := kind == numeric && 2 <= size && size <= 8 || kind == character && size > 0; !possible {
		f.r.Damaged("a variable of type %d and length %d is impossible", kind, size)
	}
	v := variable{size: size, unit: unitOf(string(p[56:64]))}
	v.Numeric, v.Name, v.Label = kind == numeric, f.decode(p[8:16]), f.decode(p[16:56])
	if f.version == version8 {
		v.Name = cmp.Or(f.decode(p[88:120]), v.Name)
	}
	return v
}

// readLongLabels reads the labels of over 40 bytes, and in a LABELV9 section
// also the formats of over 8. Each entry has its lengths first, then its texts.
// Writers differ in where they put the number of entries, so it is not used.
func (f *file) readLongLabels(variables []variable) {
	section, texts := "LABELV8", 2 // name, label
	if f.r.Peek(headerTag("LABELV9")) {
		section, texts = "LABELV9", 4 // name, label, format, informat
	}
	if !f.r.Peek(headerTag(section)) {
		return
	}
	f.r.Skip(recordBytes)
	for f.r.Err() == nil && !f.r.Peek(strings.Repeat(" ", int(f.padding()))+headerTag(f.observations)) {
		i, lengths := f.r.Uint(2)-1, f.fixed(2*texts)
		var text [4]string
		for j := range texts {
			text[j] = f.decode(f.r.Bytes(int64(f.r.Order.Uint16(lengths[2*j:]))))
		}
		if i < 0 || i >= int64(len(variables)) {
			f.r.Damaged("a label belongs to no variable")
			return
		}
		variables[i].Label = text[1]
		if text[2] != "" {
			variables[i].unit = unitOf(text[2])
		}
	}
	f.r.Skip(f.padding())
}
