package catalog

import (
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// An Input says how a function gets its table.
type Input uint8

// The inputs. The aggregates package has released the numbers of the first six.
const (
	Rows         Input = iota // each row is one observation
	CountedRows               // a count may follow the columns
	WeightedRows              // a sampling weight follows the columns
	Tables                    // each row is a table, and they are added
	OneTable                  // a scalar function whose first argument is a table
	Nothing                   // a scalar function without data
	LayeredRows               // rows are counted into layers, as [Function.Roles] says
	OneStack                  // a scalar function whose first argument is a stack
)

// MaxParams is the most arguments that any function takes after its data.
const MaxParams = 3

// A Function is one SQL function of the catalog. Its fields must not be changed.
type Function struct {
	Name    string
	Summary string
	// Example is a query over the synthetic tables "survey" and "sample".
	Example string
	// Args names the arguments. The last Optional ones may be left out.
	Args     []string
	Optional int
	Options  []Option
	Result   Type
	// Fields describes a record, or the records of a list.
	Fields []Field
	Input  Input
	// Kind is the kind of table that an aggregate over rows counts.
	Kind counts.Kind
	// Roles has one entry for each data argument of a function of [LayeredRows].
	Roles []Role
	// Selective is set if some levels are an error, which [Call.CheckEarly] can then find.
	Selective bool
	// Reused is set for a design or a prior: a result that is passed to every row of another
	// aggregate.
	Reused bool

	bind func(params []category.Level) (Call, error)
}

// AmountOf reads the count or the weight that follows the columns of a row.
func (f *Function) AmountOf(l category.Level) (counts.Amount, error) {
	if f.Input == WeightedRows {
		return counts.WeightOf(l)
	}
	return counts.CountOf(l)
}

// IsAggregate reports whether f runs over the rows of a group.
func (f *Function) IsAggregate() bool { return f.Input <= Tables || f.Input == LayeredRows }

// MinArgs returns the fewest arguments that f takes.
func (f *Function) MinArgs() int { return len(f.Args) - f.Optional }

// FewestArgs returns the fewest arguments that an engine should let through. A call that leaves out
// a parameter then gets an error from [Function.Bind], which says more than the engine's.
func (f *Function) FewestArgs() int { return min(f.MinArgs(), f.DataArgs(len(f.Args))) }

// Columns returns how many category columns f counts into one table.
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
	case OneTable, OneStack:
		return 1
	case LayeredRows:
		return min(args, len(f.Roles))
	}
	return args
}

// SkippingArgs returns how many leading arguments of a call make the engine skip a row where they
// are NULL.
func (f *Function) SkippingArgs(args int) int {
	if counted := slices.IndexFunc(f.Roles, func(r Role) bool { return !r.Skips() }); counted >= 0 {
		return counted
	}
	return f.DataArgs(args)
}

// MaxCells returns the most non-empty cells that a group may reach, so that an engine can refuse early.
func (f *Function) MaxCells() int {
	switch {
	case f.Input == Rows:
		return limits.GroupCells
	case f.Input == Tables:
		return 2*limits.DenseCells + 1 // the entries that list levels count too
	case slices.Contains(f.Roles, Weight):
		return limits.DesignCells
	}
	return limits.DenseCells
}

// Signature returns the call as the manual writes it, such as "reg_mi(x, y, lambda [, options])".
func (f *Function) Signature() string {
	args := strings.Join(f.Args[:f.MinArgs()], ", ")
	for _, optional := range f.Args[f.MinArgs():] {
		args += " [, " + optional
	}
	return f.Name + "(" + args + strings.Repeat("]", f.Optional) + ")"
}

// ChangedParamError returns the error for a parameter, by its index, that took two values in one group.
// The one parameter of a function of [Tables] is the name of their kind.
func (f *Function) ChangedParamError(param int, a, b category.Level) error {
	if f.Input == Tables {
		return counts.MixedKinds(a.String(), b.String())
	}
	first, second := a.Quoted(), b.Quoted()
	// The message must not depend on the order of the rows.
	return fault.Argument.Errorf("%s must be the same in every row of a group, got %s and %s; pass a constant or add it to GROUP BY",
		f.Args[f.DataArgs(len(f.Args))+param], min(first, second), max(first, second))
}
