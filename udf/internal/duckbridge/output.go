package duckbridge

// #include "bridge.h"
import "C"

import (
	"math"
	"math/big"
	"unsafe"

	"github.com/sqlstat/sqlstat/internal/catalog"
)

// logicalType returns DuckDB's type for a result, which the caller must destroy.
func logicalType(t catalog.Type, fields []catalog.Field) C.duck {
	switch t {
	case catalog.NumberType:
		return C.duck_create_logical_type(C.int(doubleType))
	case catalog.WholeType:
		return C.duck_create_logical_type(C.int(int128Type))
	case catalog.TextType:
		return C.duck_create_logical_type(C.int(varcharType))
	case catalog.ListType:
		record := logicalType(catalog.RecordType, fields)
		defer C.duck_destroy_logical_type(&record)
		return C.duck_create_list_type(record)
	}
	types, names := make([]C.duck, len(fields)), make([]*C.char, len(fields))
	for i, f := range fields {
		types[i], names[i] = logicalType(f.Type, nil), C.CString(f.Name)
		defer C.duck_destroy_logical_type(&types[i])
		defer C.free(unsafe.Pointer(names[i]))
	}
	return C.duck_create_struct_type(&types[0], &names[0], C.uint64_t(len(fields)))
}

// An output writes values to a result vector.
type output struct {
	vector   C.duck
	data     unsafe.Pointer
	validity unsafe.Pointer // nil until the first NULL
	fields   []catalog.Field
	children []*output // of a record
}

func newOutput(vector C.duck, t catalog.Type, fields []catalog.Field) *output {
	o := &output{vector: vector, fields: fields}
	if t != catalog.RecordType {
		o.data = C.duck_vector_get_data(vector)
		return o
	}
	for i, f := range fields {
		o.children = append(o.children, newOutput(C.duck_struct_vector_get_child(vector, C.uint64_t(i)), f.Type, nil))
	}
	return o
}

func element[T any](data unsafe.Pointer, i int) *T { return &unsafe.Slice((*T)(data), i+1)[i] }

var lowHalf = new(big.Int).SetUint64(math.MaxUint64)

func (o *output) write(row int, v catalog.Value) {
	switch v.Type {
	case catalog.NumberType:
		*element[float64](o.data, row) = v.Number
	case catalog.WholeType:
		var half big.Int
		*element[int128](o.data, row) = int128{half.And(v.Whole, lowHalf).Uint64(), half.Rsh(v.Whole, 64).Int64()}
	case catalog.TextType:
		text := (*C.char)(unsafe.Pointer(unsafe.StringData(v.Text + "\x00"))) // never nil, even if empty
		C.duck_vector_assign_string_element_len(o.vector, C.uint64_t(row), text, C.uint64_t(len(v.Text)))
	case catalog.RecordType:
		for i, item := range v.Items {
			o.children[i].write(row, item)
		}
	case catalog.ListType:
		o.writeList(row, v.Items)
	default:
		o.writeNull(row)
	}
}

func (o *output) writeList(row int, records []catalog.Value) {
	start := C.duck_list_vector_get_size(o.vector)
	end := start + C.uint64_t(len(records))
	if C.duck_list_vector_reserve(o.vector, end) != 0 || C.duck_list_vector_set_size(o.vector, end) != 0 {
		panic("DuckDB has no room for a list")
	}
	// Making room may have moved the records.
	child := newOutput(C.duck_list_vector_get_child(o.vector), catalog.RecordType, o.fields)
	for i, record := range records {
		child.write(int(start)+i, record)
	}
	*element[[2]C.uint64_t](o.data, row) = [2]C.uint64_t{start, end - start}
}

func (o *output) writeNull(row int) {
	if o.validity == nil {
		C.duck_vector_ensure_validity_writable(o.vector)
		o.validity = unsafe.Pointer(C.duck_vector_get_validity(o.vector))
	}
	*element[uint64](o.validity, row/64) &^= 1 << (row % 64)
	for _, child := range o.children {
		child.writeNull(row)
	}
}
