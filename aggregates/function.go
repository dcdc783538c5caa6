package aggregates

import (
	"context"
	"slices"
	"sync"

	"github.com/sqlstat/sqlstat/internal/catalog"
)

// An Input says how a function gets its table.
type Input uint8

// The inputs. The first four make aggregates, the others scalar functions.
const (
	Rows         Input = iota // each row is one observation
	CountedRows               // a count may follow the columns
	WeightedRows              // a sampling weight follows the columns
	Tables                    // each row is a table, and they are added
	OneTable                  // the first argument is a table
	Nothing
)

// A Function is one SQL function. Its fields must not be changed.
type Function struct {
	Name    string
	Summary string
	// Example is a query over the sample table "survey".
	Example string
	// Args names the arguments. The last may be left out if Optional is set.
	Args     []string
	Optional bool
	Options  []Option
	Result   Type
	// Fields describes a record, or the records of a list.
	Fields []Field
	Input  Input
	// Kind is that of the table which an aggregate over rows counts.
	Kind Kind

	entry *catalog.Function
}

// An Option is one key of a function's options argument: its Name, the Values it takes in words,
// its Default if it has one, and a Summary.
type Option = catalog.Option

// Functions returns the SQL functions that are computed from one table, in the order of the manual.
// Those that count layers, such as design_crosstab, are in SQL only.
func Functions() []*Function { return slices.Clone(functions()) }

// Lookup returns the one of [Functions] that has the name, or nil.
func Lookup(name string) *Function {
	for _, f := range functions() {
		if f.Name == name {
			return f
		}
	}
	return nil
}

var functions = sync.OnceValue(func() (all []*Function) {
	for _, f := range catalog.Functions() {
		if f.Input <= catalog.Nothing {
			all = append(all, &Function{
				Name: f.Name, Summary: f.Summary, Example: f.Example, Args: f.Args, Optional: f.Optional > 0, Options: f.Options,
				Result: f.Result, Fields: f.Fields, Input: Input(f.Input), Kind: f.Kind, entry: f,
			})
		}
	}
	return all
})

// A Call is a function with its parameters read. The zero Call gives NULL.
type Call func(ctx context.Context, t *Table) (Value, error)

// Eval computes the function of a table, which it may reorder. No table, or one with no rows, gives NULL.
func (c Call) Eval(ctx context.Context, t *Table) (Value, error) {
	if c == nil {
		return Value{}, nil
	}
	return c(ctx, t)
}

// Bind reads the arguments that follow the data. The text of params need not outlive the call.
func (f *Function) Bind(params []Level) (Call, error) {
	call, err := f.entry.Bind(params)
	if call == nil {
		return nil, err
	}
	return func(ctx context.Context, t *Table) (Value, error) { return call(ctx, catalog.Data{Table: t}) }, nil
}

// Apply computes a scalar function of its arguments.
func (f *Function) Apply(ctx context.Context, args []Level) (Value, error) {
	return f.entry.Apply(ctx, args)
}

// IsAggregate reports whether f runs over the rows of a group.
func (f *Function) IsAggregate() bool { return f.entry.IsAggregate() }

// Signature returns the call as the manual writes it, such as "reg_mi(x, y, lambda [, options])".
func (f *Function) Signature() string { return f.entry.Signature() }
