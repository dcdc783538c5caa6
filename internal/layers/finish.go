package layers

import (
	"cmp"
	"iter"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/stats"
)

// Stack returns the counts so far. It asks level for what each code stands for.
// The result does not depend on the order in which the rows came.
func (c *Counter) Stack(level func(code uint32) category.Level) *Stack {
	layerSizes, cellSizes := make([]int, len(c.layers.keys)), make([]int, len(c.cells.keys))
	for k := range c.amounts.All() {
		layerSizes[k.X]++
		cellSizes[k.Y]++
	}
	layers, places := c.layers.sorted(layerSizes, level), c.cells.sorted(cellSizes, level)
	s := &Stack{Kind: c.kind, X: places.first, Y: places.second, Layers: make([]Layer, len(layers.order))}

	// The layers share one array of cells.
	all := make([]stats.Cell, c.amounts.Len())
	byNumber := make([]*Layer, len(layerSizes))
	for i, n := range layers.order {
		s.Layers[i] = Layer{Stratum: layers.first[layers.at[n].Row], Key: layers.second[layers.at[n].Col], Cells: all[:0:layerSizes[n]]}
		byNumber[n], all = &s.Layers[i], all[layerSizes[n]:]
	}
	for k, a := range c.inOrder(layers.order, places.order, cellSizes) {
		l, at := byNumber[k.X], places.at[k.Y]
		l.Cells = append(l.Cells, stats.Cell{Row: at.Row, Col: at.Col, Count: a.Count, Weight: a.Weight, Square: a.Square})
	}

	for r := range c.width {
		totals := make([]float64, len(places.order))
		for k, n := range places.order {
			totals[k] = c.replicates[n][r].Value()
		}
		s.Replicates = append(s.Replicates, totals)
	}
	return s
}

// inOrder yields the entries of c.amounts so that those of each layer come in the given order of
// cells, and no layer needs sorting of its own. sizes holds each cell's number of entries.
func (c *Counter) inOrder(layers, order, sizes []int) iter.Seq2[cells.Key, cells.Amount] {
	return func(yield func(cells.Key, cells.Amount) bool) {
		// Where most layers hold most cells, trying them all is quicker than sorting.
		if len(layers)*len(order) <= 2*c.amounts.Len() {
			for _, layer := range layers {
				for _, cell := range order {
					k := cells.Key{X: uint32(layer), Y: uint32(cell)}
					if a := c.amounts.Amount(k); a.Count != 0 && !yield(k, a) {
						return
					}
				}
			}
			return
		}
		for _, k := range c.keysByCell(order, sizes) {
			if !yield(k, c.amounts.Amount(k)) {
				return
			}
		}
	}
}

// keysByCell is a counting sort of the keys of c.amounts.
func (c *Counter) keysByCell(order, sizes []int) []cells.Key {
	next, total := make([]int, len(sizes)), 0
	for _, n := range order {
		next[n], total = total, total+sizes[n]
	}
	keys := make([]cells.Key, total)
	for k := range c.amounts.All() {
		keys[next[k.Y]] = k
		next[k.Y]++
	}
	return keys
}

// sortedPairs places the pairs that are in use on two axes of levels.
type sortedPairs struct {
	first, second []category.Level
	at            []position // by a pair's number
	order         []int      // the numbers in use, by position
}

type position struct{ Row, Col int }

// sorted orders the pairs by their levels. sizes holds the entries that each pair has. It skips a
// pair with none, whose rows have all left a moving frame.
func (p *pairs) sorted(sizes []int, level func(uint32) category.Level) sortedPairs {
	s := sortedPairs{at: make([]position, len(p.keys))}
	var firsts, seconds []uint32
	for n, k := range p.keys {
		if sizes[n] > 0 {
			s.order, firsts, seconds = append(s.order, n), append(firsts, k.X), append(seconds, k.Y)
		}
	}
	var rows, cols []int
	s.first, rows = rank(firsts, level)
	s.second, cols = rank(seconds, level)
	for i, n := range s.order {
		s.at[n] = position{rows[i], cols[i]}
	}
	slices.SortFunc(s.order, func(a, b int) int {
		return cmp.Or(cmp.Compare(s.at[a].Row, s.at[b].Row), cmp.Compare(s.at[a].Col, s.at[b].Col))
	})
	return s
}

// rank returns the distinct levels of some codes in their natural order, with a missing one last,
// and the index among them of each code.
func rank(codes []uint32, level func(uint32) category.Level) (levels []category.Level, ranks []int) {
	seen := map[uint32]int{}
	ranks = make([]int, len(codes))
	for i, code := range codes {
		n, ok := seen[code]
		if !ok {
			n, seen[code] = len(levels), len(levels)
			levels = append(levels, level(code))
		}
		ranks[i] = n
	}
	moved := category.SortTracking(&levels, nil)
	if missing := slices.Index(moved, -1); missing >= 0 {
		moved[missing], levels = len(levels), append(levels, category.Level{})
	}
	for i, n := range ranks {
		ranks[i] = moved[n]
	}
	return levels, ranks
}
