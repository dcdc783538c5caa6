package catalog

import (
	"math/big"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/warn"
	"github.com/sqlstat/sqlstat/stats"
)

// A result is what a statistic returns and how it is computed.
type result struct {
	kind    Type
	fields  func(layout) []Field
	compute func(input, layout) (Value, error)
}

// number is the result of a statistic that is one number and may refuse its input.
func number(compute func(in input) (float64, error)) result {
	return result{
		kind:   NumberType,
		fields: func(layout) []Field { return nil },
		compute: func(in input, _ layout) (Value, error) {
			f, err := compute(in)
			return numberValue(f), err
		},
	}
}

// measure is the result of a statistic that takes nothing but the table.
func measure(compute func(*stats.Table) float64) result {
	return number(func(in input) (float64, error) { return compute(in.table), nil })
}

// shrunken is the result of a statistic that takes the table and lambda.
func shrunken(compute func(*stats.Table, stats.Lambda) float64) result {
	return number(func(in input) (float64, error) { return compute(in.table, in.lambda), nil })
}

// A field is one field of a record, read from a T.
type field[T any] struct {
	Field
	get func(T) Value
}

func numberField[T any](name string, get func(T) float64) field[T] {
	return field[T]{Field{name, NumberType}, func(v T) Value { return numberValue(get(v)) }}
}

func textField[T any](name string, get func(T) string) field[T] {
	return field[T]{Field{name, TextType}, func(v T) Value { return noteValue(get(v)) }}
}

// fieldsOf reads some fields from a part of a larger result.
func fieldsOf[Whole, Part any](fields []field[Part], part func(Whole) Part) (all []field[Whole]) {
	for _, f := range fields {
		all = append(all, field[Whole]{f.Field, func(w Whole) Value { return f.get(part(w)) }})
	}
	return all
}

func appendFields[T any](to []Field, fields []field[T]) []Field {
	for _, f := range fields {
		to = append(to, f.Field)
	}
	return to
}

func appendValues[T any](to []Value, fields []field[T], from T) []Value {
	for _, f := range fields {
		to = append(to, f.get(from))
	}
	return to
}

// A recordOf describes how one of the stats package's result types becomes a record.
type recordOf[T any] struct {
	fields  []field[T]
	warning func(T) string
}

// from returns the result of a statistic that computes a T. The record has T's own fields, then
// those that describe the table, then the warning.
func (r recordOf[T]) from(compute func(in input) (T, error)) result {
	return result{
		kind: RecordType,
		fields: func(l layout) []Field {
			return append(appendFields(appendFields(nil, r.fields), l.tableFields()), Field{"warning", TextType})
		},
		compute: func(in input, l layout) (Value, error) {
			v, err := compute(in)
			if err != nil {
				return Value{}, err
			}
			shared := l.tableFields()
			items := make([]Value, 0, len(r.fields)+len(shared)+1)
			items = appendValues(appendValues(items, r.fields, v), shared, in)
			return Value{Type: RecordType, Items: append(items, noteValue(warn.Join(in.levelWarning(l), r.warning(v))))}, nil
		},
	}
}

// tableFields returns the fields that describe the table, not the statistic.
func (l layout) tableFields() []field[input] {
	switch {
	case l.twoByTwo == "" && !l.twoIfItCan:
		return sizeFields
	case l.paired:
		return pairedFields
	}
	return groupFields
}

var (
	nField          = field[input]{Field{"n", WholeType}, observations}
	nEffectiveField = numberField("n_effective", func(in input) float64 { return in.table.NEffective() })
	successField    = fourfoldField("success", func(t *counts.Table) category.Level { return t.X[1] })
	groupAField     = fourfoldField("group_a", func(t *counts.Table) category.Level { return t.Y[0] })
	groupBField     = fourfoldField("group_b", func(t *counts.Table) category.Level { return t.Y[1] })

	sizeFields   = []field[input]{nField, nEffectiveField}
	pairedFields = []field[input]{successField, nField, nEffectiveField}
	groupFields  = []field[input]{successField, groupAField, groupBField, nField, nEffectiveField}
)

// fourfoldField names a level of a 2×2 table, and is NULL on a larger one.
func fourfoldField(name string, level func(*counts.Table) category.Level) field[input] {
	return field[input]{Field{name, TextType}, func(in input) Value {
		if len(in.labelled.X) != 2 || len(in.labelled.Y) != 2 {
			return Value{}
		}
		return levelValue(level(in.labelled))
	}}
}

func observations(in input) Value {
	var total, count big.Int
	for _, c := range in.labelled.Cells {
		total.Add(&total, count.SetInt64(c.Count))
	}
	return Value{Type: WholeType, Whole: &total}
}
