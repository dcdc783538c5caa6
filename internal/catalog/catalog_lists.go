package catalog

import (
	"context"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/stats"
)

// The functions that list a table's cells.

var listFunctions = []*Function{{
	Name: "crosstab_cells", Args: []string{"table"}, Input: OneTable,
	Summary: "The cells of a two-column table, row by row, with expected counts and adjusted residuals. On a weighted table count and expected are in weights.",
	Example: "SELECT crosstab_cells(crosstab(cough, smoker)) FROM survey",
	Result:  ListType, Fields: appendFields(nil, cellFields), bind: fixed(cellList),
}, {
	Name: "crosstab_shares", Args: []string{"table", "options"}, Optional: 1, Input: OneTable, Options: shareOptions.valid,
	Summary: "The percentage table, row by row: each cell's share of its base, with its standard error, interval and design effect. Count and base are rows, and total is their weight.",
	Example: "SELECT crosstab_shares(survey_freqtab(smoker, weight)) FROM survey",
	Result:  ListType, Fields: appendFields(nil, shareFields), bind: bindShares,
}}

// A labelled is a result for one cell, with the cell's levels.
type labelled[T any] struct {
	x, y category.Level
	cell T
}

func xField[T any]() field[labelled[T]] {
	return field[labelled[T]]{Field{"x", TextType}, func(c labelled[T]) Value { return levelValue(c.x) }}
}

func yField[T any]() field[labelled[T]] {
	return field[labelled[T]]{Field{"y", TextType}, func(c labelled[T]) Value { return levelValue(c.y) }}
}

// listOf makes a record of each of a table's cells, which come row by row.
func listOf[T any](t *counts.Table, fields []field[labelled[T]], cells []T) Value {
	list := Value{Type: ListType, Items: make([]Value, len(cells))}
	for k, cell := range cells {
		c := labelled[T]{x: t.X[k/len(t.Y)], cell: cell}
		if !t.OneColumn {
			c.y = t.Y[k%len(t.Y)]
		}
		list.Items[k] = Value{Type: RecordType, Items: appendValues(make([]Value, 0, len(fields)), fields, c)}
	}
	return list
}

type residual = labelled[stats.Residual]

var cellFields = []field[residual]{
	xField[stats.Residual](), yField[stats.Residual](),
	numberField("count", func(r residual) float64 { return r.cell.Count }),
	numberField("expected", func(r residual) float64 { return r.cell.Expected }),
	numberField("residual", func(r residual) float64 { return r.cell.Adjusted }),
}

func cellList(_ context.Context, data Data) (Value, error) {
	t := data.Table
	if t == nil || len(t.Cells) == 0 {
		return Value{}, nil
	}
	if err := counts.CheckColumns(t, 2); err != nil {
		return Value{}, err
	}
	numbers, err := t.Stats()
	if err != nil {
		return Value{}, err
	}
	residuals, err := stats.Residuals(numbers)
	return listOf(t, cellFields, residuals), err
}

type share = labelled[stats.Share]

var shareFields = []field[share]{
	xField[stats.Share](), yField[stats.Share](),
	numberField("count", func(s share) float64 { return s.cell.Count }),
	numberField("total", func(s share) float64 { return s.cell.Total }),
	numberField("base", func(s share) float64 { return s.cell.Base }),
	numberField("share", func(s share) float64 { return s.cell.Estimate }),
	numberField("se", func(s share) float64 { return s.cell.SE }),
	numberField("lower", func(s share) float64 { return s.cell.Lower }),
	numberField("upper", func(s share) float64 { return s.cell.Upper }),
	numberField("deff", func(s share) float64 { return s.cell.Effect }),
	textField("warning", func(s share) string { return s.cell.Warning }),
}

var shareOptions = optionSet{valid: []Option{
	wordOption("within", "the base: the shares of x within each y, of y within each x, or of the whole table",
		func(s *settings, base stats.Base) { s.within = base }, stats.WithinColumn, stats.WithinRow, stats.WithinTable),
	shareMethodOption, levelOption,
}}

func bindShares(params []category.Level) (Call, error) {
	set, err := shareOptions.read(params)
	if err != nil {
		return nil, err
	}
	return func(_ context.Context, data Data) (Value, error) {
		t := data.Table
		if t == nil || len(t.Cells) == 0 {
			return Value{}, nil
		}
		if t.OneColumn && set.within == stats.WithinRow {
			return Value{}, fault.Unsuitable.Errorf("within=x needs a table of two columns, since each x is all of itself; drop the option")
		}
		numbers, err := t.Stats()
		if err != nil {
			return Value{}, err
		}
		shares, err := stats.Shares(numbers, set.within, set.test.Method, set.level)
		return listOf(t, shareFields, shares), err
	}, nil
}
