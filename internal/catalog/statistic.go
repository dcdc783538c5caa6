package catalog

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/stats"
)

// A statistic is one catalog entry. Its aggregate form, its _of form, and their help all follow from it.
type statistic struct {
	name    string
	columns []string
	params  []param
	options []Option
	layout  layout
	// layoutFor, unless nil, replaces layout once the arguments are known. It may refuse them.
	layoutFor func(*arguments, *settings) (layout, error)
	// layered is set if a layer follows the columns, and the _of form takes a stack.
	layered bool
	// makesPrior is set if the result is a prior.
	makesPrior bool
	summary    string
	// example holds the arguments of a call on the sample survey, columns first.
	example []string
	// exampleRows is what the example selects from, if not the whole survey.
	exampleRows string
	result      result

	optionSet optionSet // options, and those of the layout
}

// An input is all that a statistic is computed from.
type input struct {
	ctx   context.Context
	table *stats.Table
	// labelled is the same table with its levels.
	labelled *counts.Table
	// layers holds the tables of a stack. table is then their sum.
	layers []*stats.Table
	*arguments
	*settings
}

// functions returns the two forms of s.
func (s *statistic) functions() []*Function {
	var params []string
	for _, p := range s.params {
		params = append(params, p.name)
	}
	kind := counts.Kind{OneColumn: len(s.columns) == 1}
	s.optionSet.valid = slices.Concat(s.options, s.layout.options(kind))
	form := func(name string, in Input, data, example []string, from string) *Function {
		return &Function{
			Name: name, Summary: s.summary, Input: in, Kind: kind,
			Example: fmt.Sprintf("SELECT %s(%s) FROM %s", name, strings.Join(example, ", "), from),
			Args:    slices.Concat(data, params, []string{"options"}), Optional: 1, Options: s.optionSet.valid,
			Result: s.result.kind, Fields: s.result.fields(s.layout), Selective: in == Rows && s.layout.selective(), Reused: s.makesPrior,
			bind: func(params []category.Level) (Call, error) { return s.bind(params, in == Rows || in == LayeredRows) },
		}
	}
	table, rest := fmt.Sprintf("%s(%s)", kind.Maker(), strings.Join(s.example[:len(s.columns)], ", ")), s.example[len(s.columns):]
	if !s.layered {
		return []*Function{
			form(s.name, Rows, s.columns, s.example, cmp.Or(s.exampleRows, "survey")),
			form(s.name+"_of", OneTable, []string{"table"}, slices.Concat([]string{table}, rest), cmp.Or(s.exampleRows, "survey")),
		}
	}
	rows := form(s.name, LayeredRows, append(slices.Clip(s.columns), "layer"), s.example, "survey")
	rows.Roles = slices.Concat([]Role{X, Y}[:len(s.columns)], []Role{Layer})
	return []*Function{rows, form(s.name+"_of", OneStack, []string{"stack"}, slices.Concat([]string{"crosstab_stack(t, " + rest[0] + ")"}, rest[1:]),
		fmt.Sprintf("(SELECT %s, %s AS t FROM survey GROUP BY %[1]s) AS layers", rest[0], table))}
}
