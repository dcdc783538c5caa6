package layers

import (
	"errors"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/internal/stored"
)

// JSON returns the stored form of a stack without strata: its keys, and a table value for each.
func (s *Stack) JSON() (string, error) {
	keys := make([]category.Level, len(s.Layers))
	for i, l := range s.Layers {
		keys[i] = l.Key
	}
	b, err := stored.AppendLevels(append(stored.Begin(stored.Stack), `,"layers":`...), keys)
	b = append(b, `,"tables":[`...)
	for i := 0; i < len(keys) && err == nil; i++ {
		if i > 0 {
			b = append(b, ',')
		}
		b, err = counts.AppendJSON(b, s.Table(i))
	}
	return string(append(b, "]}"...)), err
}

// Parse reads what [Stack.JSON] writes. A missing value gives nil.
func Parse(l category.Level) (*Stack, error) {
	if l.IsMissing() {
		return nil, nil
	}
	var keys []category.Level
	var tables []*counts.Table
	err := stored.Parse(l, stored.Stack, func(r stored.Reader) stored.Fields {
		return stored.Fields{
			"layers": stored.Into(&keys, r.Levels),
			"tables": stored.Into(&tables, func() ([]*counts.Table, error) {
				return stored.List(r, limits.DenseCells, func() (*counts.Table, error) { return counts.Read(r) })
			}),
		}
	})
	if err == nil && (len(keys) == 0 || len(keys) != len(tables)) {
		err = errors.New(`it needs "layers", and as many "tables"`)
	}
	if err != nil {
		return nil, stored.Explain(err, "a stack", "pass crosstab_stack(table, layer) over a table for each layer")
	}
	return FromTables(keys, tables)
}
