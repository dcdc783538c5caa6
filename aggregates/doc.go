// Package aggregates counts rows into tables and computes sqlstat's SQL functions from Go.
//
// A [Level] is a category value, a [Counter] counts rows of them, and a [Table] is the result,
// which has a JSON form and a view for the stats package. [Lookup] finds an SQL function;
// [Function.Bind] and [Call.Eval] compute it from a table.
//
// The package knows no database engine and needs no cgo. Its errors, other than a context's,
// are told apart with [errors.Is] and the Err values.
package aggregates
