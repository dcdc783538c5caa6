// Package catalog lists every SQL function once, for both engines and for the manual.
//
// A [Function] says what rows it counts and what it returns. An engine's bridge counts the rows,
// reads the remaining arguments with [Function.Bind], and finishes with the resulting [Call].
//
// The entries are in the catalog_*.go files. Most are a statistic (statistic.go), from which an
// aggregate over rows and a scalar _of form both follow. A call of either takes four steps:
//
//  1. Binding reads the positional parameters (params.go) and the options text (options.go).
//  2. The statistic's layout orders, pairs or folds the table's levels as it needs (layout.go).
//  3. The entry's result calls the stats package (result.go).
//  4. The numbers become a [Value], with the fields that records.go lists.
//
// bound.go runs these steps. Start there.
package catalog

import (
	"context"
	"slices"
	"sync"

	"github.com/sqlstat/sqlstat/internal/category"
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
	forms := func(statistics ...[]*statistic) (all []*Function) {
		for _, s := range slices.Concat(statistics...) {
			all = append(all, s.functions()...)
		}
		return all
	}
	return slices.Concat(
		forms(proportions, starTests, associations, classicalTests, classicalMeasures, measuresWithErrors),
		tableFunctions, designFunctions, listFunctions,
		[]*Function{stackFunction}, forms(stratified, pooling), []*Function{pooledSharesFunction, versionFunction},
	)
})

var (
	oneColumn  = []string{"x"}
	twoColumns = []string{"x", "y"}
)

var versionFunction = &Function{
	Name: "sqlstat_version", Input: Nothing, Result: TextType,
	Summary: "The version of sqlstat.",
	Example: "SELECT sqlstat_version()",
	bind: fixed(func(context.Context, Data) (Value, error) {
		return textValue(version.String()), nil
	}),
}

// fixed binds a function that has no parameters.
func fixed(c Call) func([]category.Level) (Call, error) {
	return func([]category.Level) (Call, error) { return c, nil }
}
