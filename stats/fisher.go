package stats

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"sort"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// This file is Fisher's test on an I×J table, by the network algorithm of Mehta and Patel (1983).
//
// Given the margins, a table's probability is a constant times exp(score), where its score is
// −Σ log nᵢⱼ!. The p-value sums the tables that score no more than the observed one.
//
// Fill the columns one at a time. What can follow depends only on the row totals that remain, in
// any order, so partial tables that agree in those meet in one node. Each brings its score so far
// and its probability. Bounds on the score still to come settle most partial tables at once, as
// sure to count or sure not to, and only the others go on to the next column.

var errFisherWork = fault.Limit.Errorf("the table is too large for an exact test; use chi2_test with 'method=permutation'")

// A fisherNode holds the partial tables that leave the same row totals to be filled.
type fisherNode struct {
	rows        []int32 // the totals that remain, ascending
	least, most float64 // bounds on the score to come
	partials    []partialTable
}

// A partialTable stands for the ways to fill the first columns that have the same score.
type partialTable struct{ score, chance float64 }

// A fisherNetwork is the state of one test. p is the p-value so far, and work counts steps toward
// the limit.
type fisherNetwork struct {
	logFactorial []float64
	limit        float64 // the highest score that counts
	p            float64
	work         int

	cols []int32 // those after the one that is being filled
	next map[string]*fisherNode
	key  []byte
}

func (t *Table) largeFisherTest(alternative Alternative) (result Test, err error) {
	switch result = undefinedTest(Exact, ""); {
	case alternative == Greater || alternative == Less:
		return Test{}, fault.Unsuitable.Errorf("a one-sided test needs a 2×2 table, got %d×%d; drop the option alternative, or use trend_test", len(t.rows), len(t.cols))
	case t.constant():
		result.PValue, result.Warning = 1, warnConstant
	default:
		result.PValue, err = t.largeFisherP()
	}
	return result, err
}

// largeFisherP returns the two-sided p-value of a table with no constant variable.
func (t *Table) largeFisherP() (float64, error) {
	if t.observations > maxFisherN || t.liveRows*t.liveCols > maxDesignCells {
		return 0, errFisherWork
	}
	w := &fisherNetwork{logFactorial: make([]float64, int(t.observations)+1), limit: math.Log1p(tieTolerance)}
	for n := range w.logFactorial {
		w.logFactorial[n], _ = math.Lgamma(float64(n + 1))
	}
	for _, c := range t.cells {
		w.limit -= w.logFactorial[c.Count]
	}
	rows, cols := sortedTotals(t.rows), sortedTotals(t.cols)
	if len(rows) > len(cols) {
		rows, cols = cols, rows
	}
	// The largest column comes last, where it has only one way to be filled.
	nodes := []*fisherNode{{rows: rows, partials: []partialTable{{0, 1}}}}
	for j, total := range cols[:len(cols)-1] {
		w.cols, w.next = cols[j+1:], map[string]*fisherNode{}
		for _, node := range nodes {
			if w.expand(node, total); w.work > maxFisherWork {
				return 0, errFisherWork
			}
		}
		nodes = nodes[:0]
		for _, key := range slices.Sorted(maps.Keys(w.next)) { // so that the sum has one order
			nodes = append(nodes, w.next[key])
		}
	}
	return min(w.p, 1), nil
}

func sortedTotals(margins []wide) (totals []int32) {
	for _, m := range nonZero(margins) {
		totals = append(totals, int32(m))
	}
	slices.Sort(totals)
	return totals
}

// expand follows each way to fill the next column from a node.
func (w *fisherNetwork) expand(node *fisherNode, total int32) {
	partials, below := mergePartials(node.partials)
	if node.partials = nil; len(partials) == 0 {
		return
	}
	var n int32
	for _, r := range node.rows {
		n += r
	}
	// A column's chance is Π C(r, x) / C(n, total).
	scale := w.logFactorial[total] + w.logFactorial[n-total] - w.logFactorial[n] - w.score(node.rows)
	atMost := func(score float64) int {
		return sort.Search(len(partials), func(i int) bool { return partials[i].score > score })
	}
	left := make([]int32, len(node.rows))
	w.fill(node.rows, left, total, n, 0, 0, func(taken, rest float64) {
		if w.work++; len(w.cols) == 1 {
			if sure := atMost(w.limit - taken - rest); sure > 0 {
				w.p += below[sure] * math.Exp(scale+taken+rest)
			}
			return
		}
		child, chance := w.node(left), math.Exp(scale+taken+rest)
		sure, possible := atMost(w.limit-taken-child.most), atMost(w.limit-taken-child.least)
		w.p += below[sure] * chance
		for _, p := range partials[sure:max(sure, possible)] {
			child.partials = append(child.partials, partialTable{p.score + taken, p.chance * chance})
		}
		// Steps are weighed by their time and memory.
		w.work += 4 + 8*max(possible-sure, 0)
	})
}

// fill enumerates the ways to take a column of total observations from the rows, which hold n. For
// each it sets left to the row totals that remain, and calls visit with the score of the column and
// the score of left.
func (w *fisherNetwork) fill(rows, left []int32, total, n int32, taken, rest float64, visit func(taken, rest float64)) {
	for x := max(total-(n-rows[0]), 0); x <= min(total, rows[0]) && w.work <= maxFisherWork; x++ {
		left[0] = rows[0] - x
		taken, rest := taken-w.logFactorial[x], rest-w.logFactorial[left[0]]
		if len(rows) > 2 {
			w.fill(rows[1:], left[1:], total-x, n-rows[0], taken, rest, visit)
			continue
		}
		left[1] = rows[1] - (total - x)
		visit(taken-w.logFactorial[total-x], rest-w.logFactorial[left[1]])
	}
}

// mergePartials sorts partial tables by score and joins the equal ones. below[i] is the chance of the first i.
func mergePartials(all []partialTable) (partials []partialTable, below []float64) {
	slices.SortStableFunc(all, func(a, b partialTable) int { return cmp.Compare(a.score, b.score) })
	partials, below = all[:0], []float64{0}
	for _, p := range all {
		if last := len(partials) - 1; last >= 0 && p.score-partials[last].score < tieTolerance/1000 {
			partials[last].chance += p.chance
		} else {
			partials = append(partials, p)
		}
	}
	for i, p := range partials {
		below = append(below, below[i]+p.chance)
	}
	return partials, below
}

func (w *fisherNetwork) score(counts []int32) (score float64) {
	for _, n := range counts {
		score -= w.logFactorial[n]
	}
	return score
}

// node finds or adds the node of the next column that has these row totals.
func (w *fisherNetwork) node(left []int32) *fisherNode {
	var few [8]int32
	rows := append(few[:0], left...)
	slices.Sort(rows)
	w.key = w.key[:0]
	for _, r := range rows {
		w.key = append(w.key, byte(r), byte(r>>8), byte(r>>16))
	}
	node := w.next[string(w.key)]
	if node == nil {
		// Splitting a total only lowers the product of the factorials.
		node = &fisherNode{rows: slices.Clone(rows), least: max(w.score(rows), w.score(w.cols)), most: w.mostScore(rows)}
		w.next[string(w.key)] = node
		w.work += 100 + 3*len(rows)*len(w.cols)
	}
	return node
}

// mostScore bounds the score of the tables with these rows and w.cols. Σ n log e, for the expected
// counts e, is the same in all of them, and each cell's n log e − log n! peaks at ⌊e⌋.
func (w *fisherNetwork) mostScore(rows []int32) (most float64) {
	n := 0.0
	for _, c := range w.cols {
		n += float64(c)
	}
	for _, r := range rows {
		for _, c := range w.cols {
			if e := float64(r) * float64(c) / n; e > 0 {
				most += (math.Floor(e)-e)*math.Log(e) - w.logFactorial[int(e)]
			}
		}
	}
	return most
}
