package dta

import (
	"math"

	"github.com/sqlstat/sqlstat/loader/internal/field"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A variable is one column of a dataset.
type variable struct {
	storage
	name, label string
	labelSet    string
	unit        byte // of time; see timeUnit
	seen        table.MissingSet
}

// A storage is how a row holds a value.
type storage struct {
	kind kind
	size int
}

type kind uint8

const (
	fixedString kind = iota
	longString
	integer
	float
	alias // of a variable in another frame; it takes no room in a row
)

// typeCodes says how a format numbers the storage types.
type typeCodes struct {
	size             int   // of a code
	str1, longestStr int64 // the codes of the fixed strings, in order of length
	others           map[int64]storage
}

var (
	letterTypes = typeCodes{1, 128, 255, map[int64]storage{'b': {integer, 1}, 'i': {integer, 2}, 'l': {integer, 4}, 'f': {float, 4}, 'd': {float, 8}}}
	byteTypes   = typeCodes{1, 1, 244, map[int64]storage{251: {integer, 1}, 252: {integer, 2}, 253: {integer, 4}, 254: {float, 4}, 255: {float, 8}}}
	wordTypes   = typeCodes{2, 1, 2045, map[int64]storage{
		65530: {integer, 1}, 65529: {integer, 2}, 65528: {integer, 4}, 65527: {float, 4}, 65526: {float, 8}, 65525: {alias, 0}, 32768: {longString, 8},
	}}
)

// guessTypes serves format 112, which has no published description. Some
// programs give it the codes of format 110, and others those of 113.
func guessTypes(codes []byte) *typeCodes {
	const str80 = 127 + 80 // the longest string of format 110
	for _, code := range codes {
		if _, isLetter := letterTypes.others[int64(code)]; !isLetter && (int64(code) < letterTypes.str1 || code > str80) {
			return &byteTypes
		}
	}
	return &letterTypes
}

func (f *file) readType(v *variable) {
	code := f.r.Uint(f.types.size)
	var known bool
	if v.storage, known = f.types.others[code]; known {
		return
	}
	if code < f.types.str1 || code > f.types.longestStr {
		f.r.Damaged("variable type %d is unknown", code)
		return
	}
	v.storage = storage{fixedString, int(code - f.types.str1 + 1)}
}

func (f *file) addRow(row *table.Row, data []byte) error {
	total := 0
	for i := range f.variables {
		v := &f.variables[i]
		raw := data[:v.size]
		data = data[v.size:]
		switch v.kind {
		case alias:
		case fixedString:
			row.Add(table.Text, f.text.Bytes(field.CString(raw)))
		case longString:
			if err := f.addStrL(row, raw); err != nil {
				return err
			}
			if total += len(row.Last()); total > table.MaxRowBytes {
				return table.ErrRow
			}
		default:
			f.addNumber(row, v, field.Uint(f.r.Order, raw))
		}
	}
	return nil
}

func (f *file) addNumber(row *table.Row, v *variable, bits uint64) {
	x, missing := v.decode(bits, f.letters)
	switch {
	case missing < 0:
		v.add(row, x)
	case missing == 0 || missing > f.letters:
		row.Null()
	default:
		code := missingCode(missing)
		v.seen.Add(code, float64(missing))
		if f.job.KeepMissing {
			row.Add(table.Text, code)
		} else {
			row.Null()
		}
	}
}

// decode returns a number, and which missing value it is: 0 for ".", 1 for
// ".a" and so on, or less than 0 for none. These lie at the top of each type.
func (s storage) decode(bits uint64, letters int64) (x float64, missing int64) {
	switch {
	case s.kind == integer:
		unused := 64 - 8*s.size
		n := int64(bits<<unused) >> unused
		return float64(n), n - (math.MaxInt64>>unused - letters)
	case s.size == 4:
		return float64(math.Float32frombits(uint32(bits))), (int64(int32(bits)) - 0x7f000000) >> 11
	}
	return math.Float64frombits(bits), (max(0, int64(bits)) - 0x7fe0000000000000) >> 40
}

func missingCode(missing int64) []byte {
	return []byte{'.', byte('a' + missing - 1)}
}
