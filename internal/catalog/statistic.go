package catalog

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/stats"
)

// A statistic is one catalog entry. Its aggregate form, its _of form, and their help all follow from it.
type statistic struct {
	name    string
	columns []string
	params  []param
	options []Option
	layout  layout
	summary string
	// example holds the arguments of a call on the sample survey, columns first.
	example []string
	result  result

	optionSet optionSet // options, and those of the layout
}

// An input is all that a statistic is computed from.
type input struct {
	ctx   context.Context
	table *stats.Table
	// labelled is the same table with its levels.
	labelled *counts.Table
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
	form := func(name string, in Input, data, example []string) *Function {
		return &Function{
			Name: name, Summary: s.summary, Input: in, Kind: kind,
			Example: fmt.Sprintf("SELECT %s(%s) FROM survey", name, strings.Join(example, ", ")),
			Args:    slices.Concat(data, params, []string{"options"}), Optional: 1, Options: s.optionSet.valid,
			Result: s.result.kind, Fields: s.result.fields(s.layout), Selective: s.layout.selective(),
			bind: func(params []category.Level) (Call, error) { return s.bind(params, in == Rows) },
		}
	}
	table := fmt.Sprintf("%s(%s)", kind.Maker(), strings.Join(s.example[:len(s.columns)], ", "))
	return []*Function{
		form(s.name, Rows, s.columns, s.example),
		form(s.name+"_of", OneTable, []string{"table"}, slices.Concat([]string{table}, s.example[len(s.columns):])),
	}
}

func (s *statistic) bind(params []category.Level, fromRows bool) (Call, error) {
	args := new(arguments)
	for i, p := range s.params {
		if err := p.read(args, params[i]); err != nil {
			return nil, err
		}
	}
	set, err := s.optionSet.read(params[len(s.params):])
	if err == nil && fromRows {
		err = s.checkDeclared(set)
	}
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, data Data) (Value, error) {
		if data.Table == nil {
			return Value{}, nil
		}
		t, err := s.arrange(data.Table, set)
		if err != nil || len(t.Cells) == 0 || data.partial {
			return Value{}, err
		}
		numbers, err := t.Stats()
		if err != nil {
			return Value{}, err
		}
		return s.result.compute(input{ctx, numbers, t, args, set}, s.layout)
	}, nil
}

// checkDeclared refuses an aggregate whose answer would depend on which levels a group happens to hold.
func (s *statistic) checkDeclared(set *settings) error {
	switch {
	case s.layout.emptyLevelsCount && set.x == nil && set.target.rows == nil:
		return fault.Argument.Errorf("needs the option levels, since a level that nobody chose counts too; write 'levels=[1,2,3]', or use %s_of on a table", s.name)
	case set.target.isArray() && len(s.columns) == 1 && set.x == nil:
		return fault.Argument.Errorf(`a target array needs the option levels, to say which level each number is for; or name them, as in 'target={"a":1,"b":3}'`)
	case set.target.isArray() && len(s.columns) == 2 && (set.x == nil || set.y == nil):
		return fault.Argument.Errorf("a target array needs the options x_levels and y_levels, to say which cell each number is for")
	}
	return nil
}

// arrange gives a table the shape that the statistic expects.
func (s *statistic) arrange(t *counts.Table, set *settings) (*counts.Table, error) {
	if err := counts.CheckColumns(t, len(s.columns)); err != nil {
		return nil, err
	}
	if len(t.Cells) == 0 {
		return t, nil
	}
	t, err := s.layout.arrange(t, set)
	if err != nil {
		return nil, err
	}
	return set.target.cover(t)
}
