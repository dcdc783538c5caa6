package catalog

import (
	"context"

	"github.com/sqlstat/sqlstat/internal/counts"
)

// The functions that make table values.

var tableFunctions = []*Function{{
	Name: "crosstab", Args: []string{"x", "y", "count"}, Optional: 1, Input: CountedRows,
	Summary: "The table of two columns, as JSON. With count, a row stands for that many observations.",
	Example: "SELECT crosstab(cough, smoker) FROM survey",
	Result:  TextType, bind: fixed(tableValue),
}, {
	Name: "freqtab", Args: []string{"x", "count"}, Optional: 1, Input: CountedRows, Kind: counts.Kind{OneColumn: true},
	Summary: "The table of one column, as JSON. With count, a row stands for that many observations.",
	Example: "SELECT freqtab(trust) FROM survey",
	Result:  TextType, bind: fixed(tableValue),
}, {
	Name: "survey_crosstab", Args: []string{"x", "y", "weight"}, Input: WeightedRows, Kind: counts.Kind{Survey: true},
	Summary: "The table of two columns with sampling weights, as JSON. A weight of 0 skips the row.",
	Example: "SELECT survey_crosstab(cough, smoker, weight) FROM survey",
	Result:  TextType, bind: fixed(tableValue),
}, {
	Name: "survey_freqtab", Args: []string{"x", "weight"}, Input: WeightedRows, Kind: counts.Kind{OneColumn: true, Survey: true},
	Summary: "The table of one column with sampling weights, as JSON. A weight of 0 skips the row.",
	Example: "SELECT survey_freqtab(smoker, weight) FROM survey",
	Result:  TextType, bind: fixed(tableValue),
}, {
	Name: "crosstab_merge", Args: []string{"table"}, Input: Tables,
	Summary: "The sum of tables of one kind. Levels are matched by value and sorted again.",
	Example: "SELECT crosstab_merge(t) FROM (SELECT crosstab(cough, smoker) AS t FROM survey GROUP BY wave) AS waves",
	Result:  TextType, bind: fixed(tableValue),
}}

func tableValue(_ context.Context, data Data) (Value, error) {
	t := data.Table
	if t == nil || len(t.X) == 0 {
		return Value{}, nil
	}
	text, err := t.JSON()
	return textValue(text), err
}
