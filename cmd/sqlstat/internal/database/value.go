package database

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/duckdb/duckdb-go/v2"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/result"
)

// plainValue converts the driver values that need no type to be understood.
func plainValue(v any) result.Value {
	switch v := v.(type) {
	case nil:
		return result.Value{}
	case string:
		return result.Text(v)
	case int64:
		return result.Int(v)
	case float64:
		return result.Float(v)
	case bool:
		return result.Bool(v)
	case []byte:
		return result.Blob(v)
	case int8, int16, int32, uint8, uint16, uint32, uint64, *big.Int:
		return result.Exact(fmt.Sprint(v))
	case duckdb.Decimal:
		return result.Exact(decimalText(v))
	case float32:
		// By way of its shortest digits, or 0.1 would print as 0.10000000149011612.
		f, _ := strconv.ParseFloat(fmt.Sprint(v), 64)
		return result.Float(f)
	}
	return result.Text(fmt.Sprint(v))
}

// decimalText restores the trailing zeros that the driver drops.
func decimalText(d duckdb.Decimal) string {
	whole, fraction, _ := strings.Cut(d.String(), ".")
	if d.Scale == 0 {
		return whole
	}
	return whole + "." + fraction + strings.Repeat("0", int(d.Scale)-len(fraction))
}

// duckValue converts a value of type t, which is nil if unknown.
func duckValue(v any, t duckdb.TypeInfo) result.Value {
	var (
		id      duckdb.Type
		details duckdb.TypeDetails
	)
	if t != nil && v != nil {
		id = t.InternalType()
		if _, isText := v.(string); !isText { // the details of an ENUM are long
			details = t.Details()
		}
	}
	switch v := v.(type) {
	case time.Time:
		return result.Text(timeText(v, id))
	case duckdb.Interval:
		return result.Text(intervalText(v))
	case []byte:
		if id == duckdb.TYPE_UUID {
			return result.Text(fmt.Sprintf("%x-%x-%x-%x-%x", v[:4], v[4:6], v[6:8], v[8:10], v[10:]))
		}
	case []any:
		return listValue(v, details)
	case map[string]any:
		return structValue(v, details)
	case duckdb.OrderedMap:
		return mapValue(v, details)
	case duckdb.Union:
		return unionValue(v, details)
	}
	return plainValue(v)
}

func listValue(list []any, details duckdb.TypeDetails) result.Value {
	var child duckdb.TypeInfo
	switch d := details.(type) {
	case *duckdb.ListDetails:
		child = d.Child
	case *duckdb.ArrayDetails:
		child = d.Child
	}
	return result.List(duckValues(list, child))
}

func duckValues(list []any, t duckdb.TypeInfo) []result.Value {
	values := make([]result.Value, len(list))
	for i, v := range list {
		values[i] = duckValue(v, t)
	}
	return values
}

func structValue(fields map[string]any, details duckdb.TypeDetails) result.Value {
	var (
		names  []string
		values []result.Value
	)
	if d, known := details.(*duckdb.StructDetails); known {
		for _, e := range d.Entries {
			names, values = append(names, e.Name()), append(values, duckValue(fields[e.Name()], e.Info()))
		}
	} else {
		for _, name := range slices.Sorted(maps.Keys(fields)) {
			names, values = append(names, name), append(values, duckValue(fields[name], nil))
		}
	}
	return result.Record(names, values)
}

func mapValue(m duckdb.OrderedMap, details duckdb.TypeDetails) result.Value {
	d, known := details.(*duckdb.MapDetails)
	if !known {
		d = &duckdb.MapDetails{}
	}
	var names []string
	for _, key := range duckValues(m.Keys(), d.Key) {
		names = append(names, key.String())
	}
	return result.Record(names, duckValues(m.Values(), d.Value))
}

func unionValue(u duckdb.Union, details duckdb.TypeDetails) result.Value {
	if d, known := details.(*duckdb.UnionDetails); known {
		for _, member := range d.Members {
			if member.Name == u.Tag {
				return duckValue(u.Value, member.Type)
			}
		}
	}
	return duckValue(u.Value, nil)
}

// jsonValue falls back to text for what only DuckDB takes for JSON, such as NaN.
func jsonValue(doc string) result.Value {
	var compact bytes.Buffer
	if err := json.Compact(&compact, []byte(doc)); err != nil {
		return result.Text(doc)
	}
	return result.JSON(compact.String())
}
