// Package tally counts rows into aggregate states that live in DuckDB's own memory.
//
// DuckDB may move a state, write it to disk, or drop it without calling its destructor. So a [State]
// is plain bytes with no pointers: a grid of 8×8 counts, whose levels are 32-bit [Code] values.
// What does not fit there is in the database's [Store], and the state refers to it by number.
//
// Each callback of the engine works through a [Batch]. A group's life is:
//
//  1. [Batch.AppendCodes] turns the levels of a chunk into codes (code.go, dictionary.go, memo.go).
//  2. [Batch.Count] or [Weigh] adds the rows. Most need one increment in a tight loop (count.go, remainder.go).
//     The others go through [Batch.add], which finds room for a new level (axis.go), or moves a table
//     that has outgrown the grid to the store. That is called spilling (add.go).
//     Rows with strata or clusters go to a counter in the store from the start (layered.go, sorter.go).
//  3. [Batch.Merge] adds up the states of several threads, or those of a window's frame (merge.go).
//  4. [Batch.Result] turns the codes back into levels and computes the function (finish.go).
//     Some errors are kept until then (failure.go).
//  5. [Release] frees what the state had in the store.
//
// The store counts the references to each code, and forgets a level with the last one. A state has a
// reference for each place where it has written a code, and a batch for each code that it looked up.
package tally
