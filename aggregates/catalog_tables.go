package aggregates

import (
	"context"

	"github.com/sqlstat/sqlstat/stats"
)

// The functions that make and open table values.

var tableFunctions = []*Function{{
	Name: "crosstab", Args: []string{"x", "y", "count"}, Optional: true, Input: CountedRows,
	Summary: "The table of two columns, as JSON. With count, a row stands for that many observations.",
	Example: "SELECT crosstab(cough, smoker) FROM survey",
	Result:  TextType, bind: fixed(tableValue),
}, {
	Name: "freqtab", Args: []string{"x", "count"}, Optional: true, Input: CountedRows, Kind: Kind{OneColumn: true},
	Summary: "The table of one column, as JSON. With count, a row stands for that many observations.",
	Example: "SELECT freqtab(trust) FROM survey",
	Result:  TextType, bind: fixed(tableValue),
}, {
	Name: "survey_crosstab", Args: []string{"x", "y", "weight"}, Input: WeightedRows, Kind: Kind{Survey: true},
	Summary: "The table of two columns with sampling weights, as JSON. A weight of 0 skips the row.",
	Example: "SELECT survey_crosstab(cough, smoker, weight) FROM survey",
	Result:  TextType, bind: fixed(tableValue),
}, {
	Name: "survey_freqtab", Args: []string{"x", "weight"}, Input: WeightedRows, Kind: Kind{OneColumn: true, Survey: true},
	Summary: "The table of one column with sampling weights, as JSON. A weight of 0 skips the row.",
	Example: "SELECT survey_freqtab(smoker, weight) FROM survey",
	Result:  TextType, bind: fixed(tableValue),
}, {
	Name: "crosstab_merge", Args: []string{"table"}, Input: Tables,
	Summary: "The sum of tables of one kind. Levels are matched by value and sorted again.",
	Example: "SELECT crosstab_merge(t) FROM (SELECT crosstab(cough, smoker) AS t FROM survey GROUP BY wave) AS waves",
	Result:  TextType, bind: fixed(tableValue),
}, {
	Name: "crosstab_cells", Args: []string{"table"}, Input: OneTable,
	Summary: "The cells of a two-column table, row by row, with expected counts and adjusted residuals. On a survey table count and expected are in weights.",
	Example: "SELECT crosstab_cells(crosstab(cough, smoker)) FROM survey",
	Result:  ListType, Fields: appendFields(nil, cellFields), bind: fixed(cellList),
}}

func tableValue(_ context.Context, t *Table) (Value, error) {
	if t == nil || len(t.X) == 0 {
		return Value{}, nil
	}
	text, err := t.JSON()
	return textValue(text), err
}

type labelledCell struct {
	x, y Level
	stats.Residual
}

var cellFields = []field[labelledCell]{
	{Field{"x", TextType}, func(c labelledCell) Value { return levelValue(c.x) }},
	{Field{"y", TextType}, func(c labelledCell) Value { return levelValue(c.y) }},
	numberField("count", func(c labelledCell) float64 { return c.Count }),
	numberField("expected", func(c labelledCell) float64 { return c.Expected }),
	numberField("residual", func(c labelledCell) float64 { return c.Adjusted }),
}

func cellList(_ context.Context, t *Table) (Value, error) {
	if t == nil || len(t.Cells) == 0 {
		return Value{}, nil
	}
	if err := t.checkColumns(2); err != nil {
		return Value{}, err
	}
	counts, err := t.Stats()
	if err != nil {
		return Value{}, err
	}
	residuals, err := stats.Residuals(counts)
	list := Value{Type: ListType, Items: make([]Value, len(residuals))}
	for i, r := range residuals {
		cell := labelledCell{t.X[r.Row], t.Y[r.Col], r}
		list.Items[i] = Value{Type: RecordType, Items: appendValues(make([]Value, 0, len(cellFields)), cellFields, cell)}
	}
	return list, err
}
