package catalog

import (
	"context"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/layers"
)

// Data is what a function is computed from: a table or a stack, as its [Input] says.
type Data struct {
	Table *counts.Table
	Stack *layers.Stack

	partial bool // only check the levels: see [Call.CheckEarly]
}

// A Call is a function with its parameters read. The zero Call gives NULL.
type Call func(ctx context.Context, data Data) (Value, error)

// Eval computes the function. It may reorder the data. No data, or no rows, gives NULL.
func (c Call) Eval(ctx context.Context, data Data) (Value, error) {
	if c == nil {
		return Value{}, nil
	}
	return c(ctx, data)
}

// MaxPartialCells is the size past which a table is not worth building for [Call.CheckEarly].
const MaxPartialCells = 1 << 14

// CheckEarly lets an engine fail before it has read a whole group. It takes the table of the rows
// so far, and returns only an error that no further row could mend, such as a third level in a
// binary column.
func (c Call) CheckEarly(ctx context.Context, t *counts.Table) error {
	// An engine may count a few rows together that share no window frame.
	const fewRows = 1024
	var rows int64
	for _, cell := range t.Cells {
		rows += min(cell.Count, fewRows)
	}
	if rows < fewRows {
		return nil
	}
	_, err := c.Eval(ctx, Data{Table: t, partial: true})
	return err
}

// Bind reads the arguments that follow the data. The text of params need not outlive the call.
func (f *Function) Bind(params []category.Level) (Call, error) {
	data := f.DataArgs(len(f.Args))
	if most := len(f.Args) - data; len(params) > most || len(params) < f.MinArgs()-data {
		return nil, f.wrongArguments()
	}
	if slices.ContainsFunc(params, category.Level.IsMissing) {
		return nil, nil
	}
	return f.bind(params)
}

func (f *Function) wrongArguments() error {
	if slices.Contains(f.Args, "lambda") {
		return fault.Argument.Errorf("wrong number of arguments; write %s, where lambda is %s, and 1 gives the classical statistic", f.Signature(), LambdaValues)
	}
	return fault.Argument.Errorf("wrong number of arguments; write %s", f.Signature())
}

// Apply computes a scalar function of its arguments.
func (f *Function) Apply(ctx context.Context, args []category.Level) (Value, error) {
	data := min(f.DataArgs(len(args)), len(args))
	call, err := f.Bind(args[data:])
	if call == nil {
		return Value{}, err
	}
	var d Data
	if f.Input == OneStack {
		d.Stack, err = layers.Parse(args[0])
	} else if data > 0 {
		d.Table, err = counts.TableOf(args[0])
	}
	if err != nil {
		return Value{}, err
	}
	return call(ctx, d)
}
