// Package aggregates turns rows into count tables and holds the one catalog of SQL functions.
//
// A [Level] is a category value, a [Counter] counts rows of them, and a [Table] is the result,
// which has a JSON form and a [stats.Table] view. [Functions] lists what the engines register;
// [Function.Bind] and [Call.Eval] compute one of them from a table.
//
// The package knows no database engine and needs no cgo.
package aggregates
