package aggregates

// These names served only the bridges to the engines. They keep working.
//
// So do Table.Entries, Counter.Len, Counter.Unmerge and Kind.Maker, which no caller should need
// either. They cannot be marked, since the bridges use the same methods through internal packages.

// MaxParams is the most arguments that any function takes after its data.
//
// Deprecated: Use the length of [Function.Args].
const MaxParams = 3

// AmountOf reads the count or the weight that follows the columns of a row.
//
// Deprecated: Use [WeightOf], or set the Count of an [Amount].
func (f *Function) AmountOf(l Level) (Amount, error) { return f.entry.AmountOf(l) }

// MinArgs returns the fewest arguments that f takes.
//
// Deprecated: Use [Function.Args] and [Function.Optional].
func (f *Function) MinArgs() int { return f.entry.MinArgs() }

// Columns returns how many category columns f counts.
//
// Deprecated: Use [Function.Kind].
func (f *Function) Columns() int { return f.entry.Columns() }

// DataArgs returns how many of the arguments of a call carry data. The others are parameters.
//
// Deprecated: Only a bridge to an engine needs it.
func (f *Function) DataArgs(args int) int { return f.entry.DataArgs(args) }

// MaxCells returns the most non-empty cells that a group may reach.
//
// Deprecated: Only a bridge to an engine needs it.
func (f *Function) MaxCells() int { return f.entry.MaxCells() }

// Changed returns the error for a parameter, by its index, that took two values in one group.
//
// Deprecated: Only a bridge to an engine needs it.
func (f *Function) Changed(param int, a, b Level) error {
	return f.entry.ChangedParamError(param, a, b)
}
