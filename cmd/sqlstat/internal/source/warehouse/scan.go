package warehouse

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// This file writes the query of a scan. It has three steps, all on the server:
//
//  1. Spread each row over the bundles, and sum by joint cell. That is a number
//     whose digits, in a radix above all codes, are the codes of the bundle's
//     slots. The bundle's own number stands above them. Only this step reads
//     the table, and on a cluster each shard does its own part of it.
//  2. Spread each joint cell over the pairs of slots, and sum by the cell of a
//     table. Its digits are y and x, with the table's number above them.
//  3. Keep the tables that were asked for, and send them one after another.
//
// The group, the stratum and the cluster are further keys in every step.

// A query is a scan for the selected rows by group, or for the whole table.
type query struct {
	*counter
	scan
	radix   int
	isWhole bool
}

// tableNumber numbers the table of two slots of a bundle.
func tableNumber(bundle, x, y int) int { return (bundle*mostSlots+x)*mostSlots + y }

// tables returns the pairs by the numbers of their tables.
func (q query) tables() map[int]pair {
	tables := map[int]pair{}
	for n, b := range q.bundles {
		for _, p := range b.pairs {
			tables[tableNumber(n, slices.Index(b.slots, p.x), slices.Index(b.slots, p.y))] = p
		}
	}
	return tables
}

// place returns the value of a slot's digit. That after the last slot is the bundle's.
func (q query) place(slot int) int {
	value := 1
	for range slot {
		value *= q.radix
	}
	return value
}

func (q query) width() (slots int) {
	for _, b := range q.bundles {
		slots = max(slots, len(b.slots))
	}
	return slots
}

// sql gives rows of the cell, the group's code, the stratum, the cluster, the
// rows, Σw, Σw² and each replicate's sum, as far as the sample has these.
func (q query) sql() Select {
	joint := q.jointCells()
	cells := q.tableCells(joint)
	var numbers []string
	for _, n := range slices.Sorted(maps.Keys(q.tables())) {
		numbers = append(numbers, strconv.Itoa(n))
	}
	sent := Select{From: q.nest(cells), Values: passOn(cells.Columns())}
	sent.Where = q.Divide(cells.Keys[0].Name, q.place(2)) + " IN (" + strings.Join(numbers, ", ") + ")"
	sent.OrderBy = sent.Values[0].Name
	return sent
}

func sums(columns []Named) (all []Named) {
	for _, c := range columns {
		all = append(all, Named{c.Name + "_sum", "sum(" + c.Name + ")"})
	}
	return all
}

func (q query) jointCells() Select {
	keys := q.texts(q.unitColumns())
	if q.by != nil && !q.isWhole {
		keys = slices.Insert(keys, 0, q.by.Named)
	}
	weights, values := q.amounts()
	var columns, derived []Named
	for _, k := range q.needs {
		if k.uses == nil {
			columns = append(columns, k.Named)
		} else {
			derived = append(derived, k.Named)
		}
	}
	let := [][]Named{slices.Concat(keys, weights, columns)}
	if derived != nil {
		let = append(let, append(passOn(let[0]), derived...))
	}
	keys = slices.Insert(passOn(keys), 0, named("joint", q.Spread(q.jointNumbers())))
	let = append(let, slices.Concat(keys, passOn(weights)))
	return Select{From: q.from, Where: q.condition(), Let: let, Keys: passOn(keys), Values: values}
}

// jointNumbers gives a row's cell in each bundle.
func (q query) jointNumbers() (numbers []string) {
	above := q.place(q.width())
	for n, b := range q.bundles {
		number := strconv.Itoa(n * above)
		for slot, k := range b.slots {
			number += fmt.Sprintf(" + %s * %d", k.Name, q.place(slot))
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// amounts returns a row's weights, and the sums that a cell needs.
func (q query) amounts() (weights, values []Named) {
	d, values := q.sample.Design, []Named{named("n", "count(*)")}
	if d.Weight == "" {
		return nil, values
	}
	weights = []Named{named("w", q.weight())}
	for i, name := range d.Replicates {
		weights = append(weights, named(fmt.Sprint("r", i), q.Float(q.column(name), "0")))
	}
	square := named("square", fmt.Sprintf("sum(%s * %[1]s)", weights[0].Name))
	return weights, slices.Concat(values, sums(weights[:1]), []Named{square}, sums(weights[1:]))
}

// condition selects the rows that count.
func (q query) condition() string {
	var all []string
	if q.sample.Where != "" && !q.isWhole {
		all = append(all, "("+ownLines(q.sample.Where)+")")
	}
	if q.sample.Design.Weight != "" {
		all = append(all, q.weight()+" > 0")
	}
	return strings.Join(all, " AND ")
}

func (q query) tableCells(joint Select) Select {
	digit := func(slot int) string {
		return fmt.Sprintf("%s %% %d", q.Divide(joint.Keys[0].Name, q.place(slot)), q.radix)
	}
	bundle := q.Divide(joint.Keys[0].Name, q.place(q.width()))
	var numbers []string
	for n := range q.tables() {
		x, y := n/mostSlots%mostSlots, n%mostSlots
		table := fmt.Sprintf("%s * %d + %d", bundle, tableNumber(1, 0, 0), tableNumber(0, x, y))
		numbers = append(numbers, fmt.Sprintf("((%s) * %d + %s) * %[2]d + %[4]s", table, q.radix, digit(x), digit(y)))
	}
	slices.Sort(numbers)
	step := append([]Named{named("cell", q.Spread(slices.Compact(numbers)))}, passOn(joint.Columns()[1:])...)
	return Select{From: q.nest(joint), Let: [][]Named{step}, Keys: passOn(step[:len(joint.Keys)]), Values: sums(joint.Values)}
}
