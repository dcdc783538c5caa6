package sav

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/charset"
	"github.com/sqlstat/sqlstat/loader/internal/field"
)

// An extension is a subtype of extension record that affects the table.
type extension struct {
	subtype int64
	read    func(*file, *field.Reader, names)
}

// extensions are in the order in which they apply, whatever the file's order:
// very long strings go by their short names, and later records by the long.
var extensions = []extension{
	{3, (*file).readIntegerInfo},
	{4, (*file).readFloatInfo},
	{20, (*file).readEncoding},
	{16, (*file).readCaseCount},
	{14, (*file).readVeryLongStrings},
	{13, (*file).readLongNames},
	{7, (*file).readSets},
	{19, (*file).readSets},
	{21, (*file).readLongStringLabels},
	{22, (*file).readLongStringMissing},
}

// setExtensionAside keeps an extension record until all variables are known.
func (f *file) setExtensionAside() {
	r := f.r
	subtype, size, count := r.Int32(), r.Int32(), r.Int32()
	n := size * r.Fit(count, size)
	if slices.ContainsFunc(extensions, func(e extension) bool { return e.subtype == subtype }) {
		f.extensions[subtype] = append(f.extensions[subtype], r.Section(r.Offset(), n))
	}
	r.Skip(n)
}

func (f *file) applyExtensions() (err error) {
	known := names{}
	for _, v := range slices.Backward(f.variables) { // of equal names, the first counts
		known.add(v)
	}
	for _, e := range extensions {
		for _, r := range f.extensions[e.subtype] {
			if e.read(f, r, known); r.Err() != nil {
				return r.Err()
			}
		}
	}
	f.variables = slices.DeleteFunc(f.variables, func(v *variable) bool { return v.absorbed })
	f.text, err = charset.NewDecoder(f.job, f.encoding)
	return err
}

// names finds variables by their undecoded names, in any case of ASCII letters.
type names map[string]*variable

func (n names) add(v *variable)            { n[fold(v.name)] = v }
func (n names) find(name []byte) *variable { return n[fold(name)] }

func fold(name []byte) string {
	name = bytes.Clone(bytes.TrimRight(name, " "))
	for i, b := range name {
		if 'a' <= b && b <= 'z' {
			name[i] -= 'a' - 'A'
		}
	}
	return string(name)
}

func (f *file) readIntegerInfo(r *field.Reader, _ names) {
	const ibm, vax, firstCodePage = 2, 3, 37
	r.Skip(4 * 4) // version, machine
	if floats := r.Int32(); floats == ibm || floats == vax {
		r.Fail(errors.New("the numbers are in a mainframe's format; open the file in SPSS or PSPP and save it again"))
	}
	r.Skip(2 * 4) // compression, byte order
	// Old versions claim ASCII, code 2 or 3, whatever they wrote.
	if page := r.Int32(); page >= firstCodePage {
		f.encoding = fmt.Sprintf("cp%d", page)
	}
}

func (f *file) readFloatInfo(r *field.Reader, _ names) {
	f.sysmis = r.Float64()
}

func (f *file) readEncoding(r *field.Reader, _ names) {
	name := strings.TrimSpace(string(field.CString(r.Bytes(r.Left()))))
	if _, err := charset.Lookup(name); err == nil || f.encoding == "" {
		f.encoding = name
	}
}

func (f *file) readCaseCount(r *field.Reader, _ names) {
	r.Skip(8)
	if n := r.Uint(8); f.cases < 0 {
		f.cases = n
	}
}

// eachPair calls use for each NAME=value of a record that names a variable.
func eachPair(r *field.Reader, known names, use func(v *variable, value []byte)) {
	for pair := range bytes.SplitSeq(r.Bytes(r.Left()), []byte{'\t'}) {
		name, value, _ := bytes.Cut(field.CString(pair), []byte{'='})
		if v := known.find(name); v != nil && len(value) > 0 {
			use(v, value)
		}
	}
}

func (f *file) readLongNames(r *field.Reader, known names) {
	// A part of a long string may have taken the short name of a later variable.
	for _, v := range slices.Backward(f.variables) {
		if !v.absorbed {
			known.add(v)
		}
	}
	var renamed []*variable
	eachPair(r, known, func(v *variable, name []byte) {
		v.shortName, v.name, renamed = v.name, name, append(renamed, v)
	})
	for _, v := range renamed {
		known.add(v)
	}
}
