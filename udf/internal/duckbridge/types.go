package duckbridge

import "fmt"

// A typeID is DuckDB's number for a type.
type typeID int

const (
	booleanType typeID = iota + 1
	int8Type
	int16Type
	int32Type
	int64Type
	uint8Type
	uint16Type
	uint32Type
	uint64Type
	floatType
	doubleType
	timestampType
	dateType
	timeType
	intervalType
	int128Type
	varcharType
	blobType
	decimalType
	timestampSecondsType
	timestampMillisType
	timestampNanosType
	enumType
	listType
	structType
	mapType
	uuidType
	unionType
	bitType
	timeZoneType
	timestampZoneType
	uint128Type
	arrayType

	bignumType             typeID = 35
	nullType               typeID = 36
	timeNanosType          typeID = 39
	geometryType           typeID = 40
	variantType            typeID = 41
	timestampZoneNanosType typeID = 42
)

// width returns the bytes of one value, or 0 for a type that is not a scalar stored as itself.
func (t typeID) width() int {
	switch t {
	case booleanType, int8Type, uint8Type:
		return 1
	case int16Type, uint16Type:
		return 2
	case int32Type, uint32Type, floatType, dateType:
		return 4
	case int64Type, uint64Type, doubleType, timeType, timeNanosType, timeZoneType, timestampType,
		timestampSecondsType, timestampMillisType, timestampNanosType, timestampZoneType, timestampZoneNanosType:
		return 8
	case int128Type, uint128Type, uuidType, intervalType, varcharType, blobType, bitType, bignumType, geometryType:
		return 16
	}
	return 0
}

// isString reports whether values of the type are stored as a [duckString].
func (t typeID) isString() bool {
	return t == varcharType || t == blobType || t == bitType || t == bignumType || t == geometryType
}

var nestedNames = map[typeID]string{
	listType: "a list", arrayType: "an array", structType: "a struct", mapType: "a map", unionType: "a union", variantType: "a variant",
}

func (t typeID) checkScalar(arg string) error {
	if t.width() > 0 || t == decimalType || t == enumType || t == nullType {
		return nil
	}
	name, ok := nestedNames[t]
	if !ok {
		name = "a value of another type"
	}
	return fmt.Errorf("%s must be a scalar such as a number or a text, got %s; pass one element of it, or cast it to VARCHAR", arg, name)
}
