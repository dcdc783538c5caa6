package aggregates

import "github.com/sqlstat/sqlstat/internal/catalog"

// A Value is a result. The zero Value is NULL. Its Type says which other field is set: Number,
// Whole, Text, or Items for a record's fields or a list's records. AppendJSON writes it as SQLite does.
type Value = catalog.Value

// A Field gives the Name and the Type of one field of a record.
type Field = catalog.Field

// A Type is the SQL type of a result or of a record's field.
type Type = catalog.Type

// The types. The zero Type is that of a NULL [Value].
const (
	NumberType = catalog.NumberType // DOUBLE
	WholeType  = catalog.WholeType  // an integer that may pass 64 bits
	TextType   = catalog.TextType
	RecordType = catalog.RecordType // a STRUCT in DuckDB, a JSON object in SQLite
	ListType   = catalog.ListType   // a list of records
)
