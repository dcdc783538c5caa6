package duckbridge

// #include "bridge.h"
import "C"

import (
	"unsafe"

	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
)

// appendColumns appends the arguments of a chunk. All but replicate weights must be of scalar types.
func appendColumns(columns []column, chunk *C.duck_chunk, f *catalog.Function) ([]column, error) {
	for i := range chunk.column[:chunk.columns] {
		c := columnOf(&chunk.column[i])
		scalar, name := c.id, f.Args[i]
		if (c.id == listType || c.id == arrayType) && i < len(f.Roles) && f.Roles[i] == catalog.Replicates {
			c.elements = new(columnOf(&chunk.element[i]))
			scalar, name = c.elements.id, "each of the "+name
		}
		if err := scalar.checkScalar(name); err != nil {
			return nil, err
		}
		columns = append(columns, c)
	}
	return columns, nil
}

func columnOf(c *C.duck_column) column {
	return column{
		rows: int(c.rows), data: c.data, validity: validityAt(c.validity, int(c.rows)),
		id: typeID(c.id), storage: typeID(c.storage), scale: int(c.scale),
		logicalType: unsafe.Pointer(c.logical_type), enumSize: int(c.enum_size),
	}
}

func validityAt(words *C.uint64_t, rows int) validity {
	if words == nil {
		return nil
	}
	return unsafe.Slice((*uint64)(unsafe.Pointer(words)), (rows+63)/64)
}

// label returns a label of an ENUM up to its first NUL, since the C API gives no length.
func (c *column) label(index uint64) category.Level {
	label := C.duck_enum_dictionary_value(C.duck(c.logicalType), C.uint64_t(index))
	defer C.duck_free(unsafe.Pointer(label))
	return category.Text(C.GoString(label))
}
