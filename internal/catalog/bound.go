package catalog

import (
	"context"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/stats"
)

// A boundStatistic is a statistic with its parameters and options read.
type boundStatistic struct {
	*statistic
	layout layout
	args   *arguments
	set    *settings
}

// bind reads the parameters and options of a call. fromRows is set for the aggregate form.
func (s *statistic) bind(params []category.Level, fromRows bool) (_ Call, err error) {
	b := &boundStatistic{statistic: s, layout: s.layout, args: new(arguments)}
	for i, p := range s.params {
		if err := p.read(b.args, params[i]); err != nil {
			return nil, err
		}
	}
	if b.set, err = s.optionSet.read(params[len(s.params):]); err != nil {
		return nil, err
	}
	if b.args.priorAsLambda && b.set.given["target"] {
		return nil, fault.Argument.Errorf("a prior sets the target as well as lambda; drop the option target, or pass another lambda")
	}
	if s.layoutFor != nil {
		b.layout, err = s.layoutFor(b.args, b.set)
	}
	if err == nil && fromRows {
		err = s.checkDeclared(b.set)
	}
	switch {
	case err != nil:
		return nil, err
	case s.layered:
		return ofStack(b.evalStack), nil
	}
	return b.eval, nil
}

func (b *boundStatistic) eval(ctx context.Context, data Data) (Value, error) {
	if data.Table == nil {
		return Value{}, nil
	}
	t, err := b.arrange(data.Table)
	if err != nil || len(t.Cells) == 0 || data.partial {
		return Value{}, err
	}
	in := input{ctx: ctx, labelled: t, arguments: b.args, settings: b.set}
	if in.table, err = t.Stats(); err == nil {
		in.table, err = b.args.pool(in.table)
	}
	if err != nil {
		return Value{}, err
	}
	return b.result.compute(in, b.layout)
}

// evalStack is eval for a stack. It applies the layout to the sum of the layers, and then moves
// each layer onto the levels of that sum.
func (b *boundStatistic) evalStack(ctx context.Context, s *layers.Stack) (Value, error) {
	t, err := s.Total()
	if err == nil {
		t, err = b.arrange(t)
	}
	if err != nil || len(t.Cells) == 0 {
		return Value{}, err
	}
	if margins := len(s.Layers) * (len(t.X) + len(t.Y)); margins > limits.GroupCells {
		return Value{}, fault.Limit.Errorf("%d layers of %d × %d levels are too many; use fewer layers or levels", len(s.Layers), len(t.X), len(t.Y))
	}
	in := input{ctx: ctx, labelled: t, layers: make([]*stats.Table, len(s.Layers)), arguments: b.args, settings: b.set}
	in.table, err = t.Stats()
	onto := counts.NewAlignment(t.X, t.Y)
	for i := 0; i < len(s.Layers) && err == nil; i++ {
		var layer *counts.Table
		if layer, err = onto.Move(s.Table(i)); err == nil {
			in.layers[i], err = layer.Stats()
		}
	}
	if err != nil {
		return Value{}, err
	}
	return b.result.compute(in, b.layout)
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
func (b *boundStatistic) arrange(t *counts.Table) (*counts.Table, error) {
	if err := counts.CheckColumns(t, len(b.columns)); err != nil || len(t.Cells) == 0 {
		return t, err
	}
	t, err := b.layout.arrange(t, b.set)
	switch {
	case err != nil:
		return nil, err
	case b.args.prior != nil:
		return b.args.prior.Align(t)
	}
	return b.set.target.cover(t)
}
