package aggregates

import (
	"context"
	"slices"
	"sync"

	"github.com/sqlstat/sqlstat/internal/version"
)

// Functions returns every SQL function, in the order of the manual.
func Functions() []*Function { return slices.Clone(catalog()) }

// Lookup returns the function of that name, or nil.
func Lookup(name string) *Function {
	for _, f := range catalog() {
		if f.Name == name {
			return f
		}
	}
	return nil
}

var catalog = sync.OnceValue(func() []*Function {
	var all []*Function
	for _, s := range slices.Concat(proportions, starTests, associations, classicalTests, classicalMeasures) {
		all = append(all, s.functions()...)
	}
	return slices.Concat(all, tableFunctions, []*Function{versionFunction})
})

var (
	oneColumn  = []string{"x"}
	twoColumns = []string{"x", "y"}
)

var versionFunction = &Function{
	Name: "sqlstat_version", Input: Nothing, Result: TextType,
	Summary: "The version of sqlstat.",
	Example: "SELECT sqlstat_version()",
	bind: fixed(func(context.Context, *Table) (Value, error) {
		return textValue(version.String()), nil
	}),
}

// fixed binds a function that has no parameters.
func fixed(c Call) func([]Level) (Call, error) {
	return func([]Level) (Call, error) { return c, nil }
}
