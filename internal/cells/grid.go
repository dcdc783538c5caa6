package cells

import (
	"iter"
	"math"
)

// A grid holds every cell of a rectangle of keys, row by row. The zero grid holds none.
type grid struct {
	corner     Key
	rows, cols uint32
	counts     []int64    // nil in a weighted table
	weighted   []weighted // nil in an unweighted one
}

// A weighted cell has its count beside its weights, so that a row waits for one place in memory.
type weighted struct {
	count int64
	Weights
}

// A grid may be this sparse. An unweighted cell then takes 64 bytes, as it can in a hash table.
const maxEntriesPerCell, maxGridEntries = 8, 1 << 24

// gridOver returns an empty grid that covers n cells, if they lie close enough together.
func gridOver(cells iter.Seq2[Key, cell], n int, hasWeights bool) (grid, bool) {
	low, high := Key{math.MaxUint32, math.MaxUint32}, Key{}
	for k := range cells {
		low, high = Key{min(low.X, k.X), min(low.Y, k.Y)}, Key{max(high.X, k.X), max(high.Y, k.Y)}
	}
	rows, cols := float64(high.X-low.X)+1, float64(high.Y-low.Y)+1
	if rows*cols > float64(min(maxEntriesPerCell*n, maxGridEntries)) {
		return grid{}, false
	}
	g := grid{corner: low, rows: uint32(rows), cols: uint32(cols)}
	if hasWeights {
		g.weighted = make([]weighted, int(rows*cols))
	} else {
		g.counts = make([]int64, int(rows*cols))
	}
	return g, true
}

func (g *grid) find(k Key) (i uint32, inside bool) {
	row, col := k.X-g.corner.X, k.Y-g.corner.Y
	return row*g.cols + col, row < g.rows && col < g.cols
}

func (g *grid) at(i uint32) cell {
	if g.weighted != nil {
		return cell{&g.weighted[i].count, &g.weighted[i].Weights}
	}
	return cell{count: &g.counts[i]}
}

// each yields the non-empty cells and reports whether it got to the end.
func (g *grid) each(yield func(Key, cell) bool) bool {
	for row := range g.rows {
		for col := range g.cols {
			if c := g.at(row*g.cols + col); *c.count != 0 && !yield(Key{g.corner.X + row, g.corner.Y + col}, c) {
				return false
			}
		}
	}
	return true
}
