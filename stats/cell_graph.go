package stats

import (
	"math"
)

// A cellGraph is a survey table without its empty levels. Its nodes are the
// rows, then the columns.
type cellGraph struct {
	rows, nodes int
	cells       []edge // all of them, row by row
}

// An edge is a cell of a [cellGraph]. It is empty if its weight is 0.
type edge struct {
	weight float64
	index  int // among the table's non-empty cells
}

func newCellGraph(t *Table) cellGraph {
	g := cellGraph{t.liveRows, t.liveRows + t.liveCols, make([]edge, 0, t.liveRows*t.liveCols)}
	var cols []int
	for j, col := range t.cols {
		if col.hi > 0 {
			cols = append(cols, j)
		}
	}
	index := 0
	for _, cells := range t.byRow() {
		for _, j := range cols {
			var e edge
			if len(cells) > 0 && cells[0].Col == j {
				e, cells = edge{cells[0].Weight, index}, cells[1:]
				index++
			}
			g.cells = append(g.cells, e)
		}
	}
	return g
}

// edge returns the cell between a row and a column, given in either order.
func (g cellGraph) edge(a, b int) edge {
	return g.cells[min(a, b)*(g.nodes-g.rows)+max(a, b)-g.rows]
}

// heaviestTree grows a spanning tree from node 0 by Prim's method. An empty
// cell has D = 0, as an infinitely heavy one would, so it goes in first.
func (g cellGraph) heaviestTree() (parent, depth []int) {
	parent, depth = make([]int, g.nodes), make([]int, g.nodes)
	heaviest := make([]float64, g.nodes) // of each node's edges to the tree
	for joined := 0; ; depth[joined] = depth[parent[joined]] + 1 {
		next := 0
		for node := 1; node < g.nodes; node++ {
			if depth[node] > 0 {
				continue
			}
			if (node < g.rows) != (joined < g.rows) {
				weight := g.edge(node, joined).weight
				if weight == 0 {
					weight = math.Inf(1)
				}
				if weight > heaviest[node] {
					parent[node], heaviest[node] = joined, weight
				}
			}
			if heaviest[node] > heaviest[next] {
				next = node
			}
		}
		if joined = next; joined == 0 {
			return parent, depth
		}
	}
}
