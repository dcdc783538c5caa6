package aggregates

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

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

	parsed optionCache
}

// An input is all that a statistic is computed from.
type input struct {
	ctx   context.Context
	table *stats.Table
	// labelled is the same table with its levels.
	labelled *Table
	*arguments
	*settings
}

// functions returns the two forms of s.
func (s *statistic) functions() []*Function {
	var params []string
	for _, p := range s.params {
		params = append(params, p.name)
	}
	kind := Kind{OneColumn: len(s.columns) == 1}
	s.options = slices.Concat(s.options, s.layout.options(kind))
	form := func(name string, in Input, data, example []string) *Function {
		return &Function{
			Name: name, Summary: s.summary, Input: in, Kind: kind,
			Example: fmt.Sprintf("SELECT %s(%s) FROM survey", name, strings.Join(example, ", ")),
			Args:    slices.Concat(data, params, []string{"options"}), Optional: true, Options: s.options,
			Result: s.result.kind, Fields: s.result.fields(s.layout),
			bind: func(params []Level) (Call, error) { return s.bind(params, in == Rows) },
		}
	}
	table := fmt.Sprintf("%s(%s)", kind.Maker(), strings.Join(s.example[:len(s.columns)], ", "))
	return []*Function{
		form(s.name, Rows, s.columns, s.example),
		form(s.name+"_of", OneTable, []string{"table"}, slices.Concat([]string{table}, s.example[len(s.columns):])),
	}
}

func (s *statistic) bind(params []Level, fromRows bool) (Call, error) {
	args := new(arguments)
	for i, p := range s.params {
		if err := p.read(args, params[i]); err != nil {
			return nil, err
		}
	}
	options := Text("")
	if len(params) > len(s.params) {
		options = params[len(s.params)]
	}
	set, err := s.parsed.get(options, s.options)
	if err == nil && fromRows {
		err = s.checkDeclared(set)
	}
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, t *Table) (Value, error) {
		if t == nil {
			return Value{}, nil
		}
		t, err := s.arrange(t, set)
		if err != nil || len(t.Cells) == 0 {
			return Value{}, err
		}
		counts, err := t.Stats()
		if err != nil {
			return Value{}, err
		}
		return s.result.compute(input{ctx, counts, t, args, set}, s.layout)
	}, nil
}

// checkDeclared refuses an aggregate whose answer would depend on which levels a group happens to hold.
func (s *statistic) checkDeclared(set *settings) error {
	switch {
	case s.layout.emptyLevelsCount && set.x == nil:
		return fmt.Errorf("needs the option levels, since a level that nobody chose counts too; write 'levels=[1,2,3]', or use %s_of on a table", s.name)
	case set.targetShape.rows > 0 && len(s.columns) == 1 && set.x == nil:
		return errors.New("a target array needs the option levels, to say which level each number is for")
	case set.targetShape.rows > 0 && len(s.columns) == 2 && (set.x == nil || set.y == nil):
		return errors.New("a target array needs the options x_levels and y_levels, to say which cell each number is for")
	}
	return nil
}

// arrange gives a table the shape that the statistic expects.
func (s *statistic) arrange(t *Table, set *settings) (*Table, error) {
	if err := t.checkColumns(len(s.columns)); err != nil {
		return nil, err
	}
	if len(t.Cells) == 0 {
		return t, nil
	}
	t, err := s.layout.arrange(t, set)
	if err == nil && set.targetShape.rows > 0 && set.targetShape != t.shape() {
		err = fmt.Errorf("target is %v, but the levels call for %v", set.targetShape, t.shape())
	}
	return t, err
}
