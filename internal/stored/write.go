package stored

import (
	"fmt"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/fault"
)

// Begin returns the start of a value of format 2. The caller appends fields and the closing brace.
func Begin(kind Kind) []byte { return fmt.Appendf(nil, `{"format":%d,"kind":"%s"`, Format2, kind) }

// AppendList appends an array.
func AppendList[T any](b []byte, list []T, element func([]byte, T) []byte) []byte {
	b = append(b, '[')
	for i, v := range list {
		if i > 0 {
			b = append(b, ',')
		}
		b = element(b, v)
	}
	return append(b, ']')
}

// AppendWhole appends an integer.
func AppendWhole(b []byte, n int64) []byte { return strconv.AppendInt(b, n, 10) }

// AppendFloat appends a finite number, in the fewest digits that read back as it.
func AppendFloat(b []byte, f float64) []byte { return jsontext.AppendFloat(b, f, 64) }

// AppendFloats appends an array of finite numbers.
func AppendFloats(b []byte, numbers []float64) []byte { return AppendList(b, numbers, AppendFloat) }

// AppendLevels appends an array of levels that are not missing.
func AppendLevels(b []byte, levels []category.Level) ([]byte, error) {
	var failure error
	b = AppendList(b, levels, func(b []byte, l category.Level) []byte {
		text, isText := l.Text()
		if !isText {
			return append(b, l.String()...)
		}
		b, err := jsontext.AppendQuote(b, text)
		if err != nil && failure == nil {
			failure = fault.Data.Errorf("level %s is not UTF-8, so a table value cannot hold it; convert the column or cast it to BLOB", l.Quoted())
		}
		return b
	})
	return b, failure
}
