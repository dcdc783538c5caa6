package aggregates

import (
	"context"
	"fmt"
	"strings"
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

// MaxParams is the most arguments that any function takes after its data.
const MaxParams = 3

// A Function is one SQL function of the catalog. Its fields must not be changed.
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

	bind func(params []Level) (Call, error)
}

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
	data := f.DataArgs(len(f.Args))
	if most := len(f.Args) - data; len(params) > most || len(params) < f.MinArgs()-data {
		return nil, fmt.Errorf("wrong number of arguments; write %s", f.Signature())
	}
	for _, p := range params {
		if p.IsMissing() {
			return nil, nil
		}
	}
	return f.bind(params)
}

// Apply computes a scalar function of its arguments.
func (f *Function) Apply(ctx context.Context, args []Level) (Value, error) {
	data := min(f.DataArgs(len(args)), len(args))
	call, err := f.Bind(args[data:])
	if call == nil {
		return Value{}, err
	}
	var t *Table
	if data > 0 {
		if t, err = TableOf(args[0]); err != nil {
			return Value{}, err
		}
	}
	return call(ctx, t)
}

// AmountOf reads the count or the weight that follows the columns of a row.
func (f *Function) AmountOf(l Level) (Amount, error) {
	if f.Input == WeightedRows {
		return WeightOf(l)
	}
	return countOf(l)
}

// IsAggregate reports whether f runs over the rows of a group.
func (f *Function) IsAggregate() bool { return f.Input <= Tables }

// MinArgs returns the fewest arguments that f takes.
func (f *Function) MinArgs() int {
	if f.Optional {
		return len(f.Args) - 1
	}
	return len(f.Args)
}

// Columns returns how many category columns f counts.
func (f *Function) Columns() int {
	switch {
	case f.Input >= Tables:
		return 0
	case f.Kind.OneColumn:
		return 1
	}
	return 2
}

// DataArgs returns how many of the arguments of a call carry data. The others are parameters.
func (f *Function) DataArgs(args int) int {
	switch f.Input {
	case Rows:
		return f.Columns()
	case OneTable:
		return 1
	}
	return args
}

// MaxCells returns the most non-empty cells that a group may reach, so that an engine can refuse early.
func (f *Function) MaxCells() int {
	switch f.Input {
	case Rows:
		return maxGroupCells
	case Tables:
		return 2*maxDenseCells + 1 // the entries that list levels count too
	}
	return maxDenseCells
}

// Signature returns the call as the manual writes it, such as "reg_mi(x, y, lambda [, options])".
func (f *Function) Signature() string {
	args := strings.Join(f.Args[:f.MinArgs()], ", ")
	if f.Optional {
		args += " [, " + f.Args[len(f.Args)-1] + "]"
	}
	return f.Name + "(" + args + ")"
}

// Changed returns the error for a parameter, by its index, that took two values in one group.
// The one parameter of a function of [Tables] is the name of their kind.
func (f *Function) Changed(param int, a, b Level) error {
	if f.Input == Tables {
		return mixedKinds(a.String(), b.String())
	}
	first, second := a.Quoted(), b.Quoted()
	// The message must not depend on the order of the rows.
	return fmt.Errorf("%s must be the same in every row of a group, got %s and %s; pass a constant or add it to GROUP BY",
		f.Args[f.Columns()+param], min(first, second), max(first, second))
}

func mixedKinds(a, b string) error {
	return fmt.Errorf("only tables of one kind can be added, got a %s and a %s; merge each kind by itself", min(a, b), max(a, b))
}
