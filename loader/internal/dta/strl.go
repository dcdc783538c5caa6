package dta

import (
	"encoding/binary"
	"encoding/hex"
	"hash/maphash"
	"io"

	"github.com/sqlstat/sqlstat/loader/internal/field"
	"github.com/sqlstat/sqlstat/loader/internal/input"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A strLKey names a long string by the cell in which it first stands.
type strLKey struct{ Column, Row uint64 }

// A strL says where in the file a long string is.
type strL struct {
	Key            strLKey
	Offset, Length int64 // no string is at offset 0
	Binary         bool
}

// strLs is a hash table of the long strings. There may be one for every row,
// so it lives in a temporary file.
type strLs struct {
	file  *input.Temp
	slots uint64
	used  bool // a reference has been resolved
}

var (
	seed      = maphash.MakeSeed()
	slotBytes = int64(binary.Size(strL{}))
)

// indexStrLs reads the section of long strings twice: to count, then to index.
func (f *file) indexStrLs() {
	f.r.Expect("<strls>")
	again := f.r.Section(f.r.Offset(), f.r.Left())
	var n uint64
	for ; f.r.Accept("GSO"); n++ {
		f.readStrL(f.r)
	}
	if f.r.Expect("</strls>"); n == 0 || f.r.Err() != nil {
		return
	}
	err := f.strLs.create(2 * n)
	for err == nil && again.Accept("GSO") {
		err = f.strLs.add(f.readStrL(again))
	}
	if err != nil {
		f.r.Fail(err)
	}
}

func (f *file) readStrL(r *field.Reader) strL {
	const binaryType = 129
	s := strL{Key: strLKey{uint64(r.Uint(4)), uint64(r.Uint(f.rowCount))}}
	s.Binary, s.Length = r.Uint(1) == binaryType, r.Uint(4)
	s.Offset = r.Offset()
	r.Skip(s.Length)
	return s
}

// addStrL adds the long string to which the 8 bytes of a cell refer.
func (f *file) addStrL(row *table.Row, ref []byte) error {
	key := strLKey{field.Uint(f.r.Order, ref[:f.strLColumn]), field.Uint(f.r.Order, ref[f.strLColumn:])}
	if key == (strLKey{}) {
		row.Null()
		return nil
	}
	s, _, err := f.strLs.find(key)
	switch {
	case err != nil:
		return err
	case s.Offset == 0 && f.layout == layouts[119] && !f.strLs.used:
		// ReadStat, and so haven, writes these references as in format 118.
		f.strLColumn = layouts[118].strLColumn
		return f.addStrL(row, ref)
	case s.Offset == 0:
		return table.Damaged("the long string of variable %d in row %d is missing", key.Column, key.Row)
	}
	f.strLs.used = true
	r := f.r.Section(s.Offset, s.Length)
	raw := r.Bytes(s.Length)
	text := field.CString(raw)
	if s.Binary && len(text) < len(raw)-1 {
		f.job.NoteOnce("wrote binary strL values in hexadecimal")
		text = hex.AppendEncode(nil, raw)
	}
	row.Add(table.Text, f.text.Bytes(text))
	return r.Err()
}

func (t *strLs) create(slots uint64) (err error) {
	if t.file, err = input.NewTemp(); err != nil {
		return err
	}
	t.slots = slots
	return t.file.Truncate(int64(slots) * slotBytes)
}

// find returns the string with a key, or a zero one, and the offset of its slot.
func (t *strLs) find(key strLKey) (s strL, at int64, err error) {
	if t.file == nil {
		return strL{}, 0, nil
	}
	slot := make([]byte, slotBytes)
	for i := maphash.Comparable(seed, key); ; i++ {
		at = int64(i%t.slots) * slotBytes
		if _, err = t.file.ReadAt(slot, at); err == nil {
			_, err = binary.Decode(slot, binary.LittleEndian, &s)
		}
		if err != nil || s.Offset == 0 || s.Key == key {
			return s, at, err
		}
	}
}

func (t *strLs) add(s strL) error {
	_, at, err := t.find(s.Key)
	if err != nil {
		return err
	}
	return binary.Write(io.NewOffsetWriter(t.file, at), binary.LittleEndian, s)
}

func (t *strLs) close() {
	if t.file != nil {
		t.file.Close()
	}
}
