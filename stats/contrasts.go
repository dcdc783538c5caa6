package stats

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// contrasts is a basis C of a table's interaction contrasts, chosen so that
// CᵀDC is well conditioned however uneven the shares are.
//
// Take the rows and columns as the nodes of a graph, the cells as its edges,
// and the spanning tree of the heaviest cells. Each other cell closes a cycle,
// and +1 and −1 in turn around it is a contrast. That cell is the lightest of
// its cycle, so √D C can be scaled to [Bᵀ; I] with no entry of B above 1 in size.
type contrasts struct {
	nodes  int
	cells  []edge            // each node's edge to its parent, then the cell of each cycle
	cycles [][]treeEntry     // the rows of B
	factor blas64.Triangular // the Cholesky factor of I + BᵀB
}

type treeEntry struct {
	node  int
	value float64
}

// independenceContrasts is the space of the interaction contrasts. With a basis C
// of them and D = diag(1/p), 0 for an empty cell, it is the span of √D C, which
// gives the Δ of R's svychisq: n (CᵀDC)⁻¹ CᵀDVDC.
func (t *Table) independenceContrasts([]float64) (projection, float64, string) {
	if float64(t.liveRows)*float64(t.liveCols) > maxDesignCells {
		return nil, 0, warnTooManyCells
	}
	c, ok := newContrasts(t)
	if !ok {
		return nil, 0, warnEmptyCycle
	}
	ordered := make([]float64, len(c.cells))
	return func(x []float64) float64 {
		for k, e := range c.cells {
			if ordered[k] = 0; e.weight > 0 {
				ordered[k] = x[e.index]
			}
		}
		c.project(ordered)
		for k, e := range c.cells {
			if e.weight > 0 {
				x[e.index] = ordered[k]
			}
		}
		return floats.Dot(x, x)
	}, t.df(), ""
}

// newContrasts fails if the empty cells form a cycle: that is a contrast which
// D maps to 0, so CᵀDC is singular.
func newContrasts(t *Table) (*contrasts, bool) {
	g := newCellGraph(t)
	parent, depth := g.heaviestTree()
	c := &contrasts{nodes: g.nodes, cells: make([]edge, g.nodes)}
	for node := 1; node < g.nodes; node++ {
		c.cells[node] = g.edge(node, parent[node])
	}
	for row := range g.rows {
		for col := g.rows; col < g.nodes; col++ {
			if parent[row] == col || parent[col] == row {
				continue
			}
			closing := g.edge(row, col)
			if closing.weight == 0 {
				return nil, false
			}
			c.cells = append(c.cells, closing)
			c.cycles = append(c.cycles, c.cycle(closing, row, col, parent, depth))
		}
	}
	return c, c.factorize()
}

// cycle climbs the tree from both ends of the closing cell until they meet.
func (c *contrasts) cycle(closing edge, a, b int, parent, depth []int) []treeEntry {
	var entries []treeEntry
	for signA, signB := -1.0, -1.0; a != b; a, signA = parent[a], -signA {
		if depth[a] < depth[b] {
			a, b, signA, signB = b, a, signB, signA
		}
		if e := c.cells[a]; e.weight > 0 {
			entries = append(entries, treeEntry{a, signA * math.Sqrt(closing.weight/e.weight)})
		}
	}
	return entries
}

func (c *contrasts) factorize() (ok bool) {
	gram := make([]float64, c.nodes*c.nodes)
	for node := range c.nodes {
		gram[node*c.nodes+node] = 1
	}
	for _, cycle := range c.cycles {
		for _, a := range cycle {
			for _, b := range cycle {
				gram[a.node*c.nodes+b.node] += a.value * b.value
			}
		}
	}
	c.factor, ok = lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: c.nodes, Stride: c.nodes, Data: gram})
	return ok
}

// project replaces x, a vector over c.cells, with its orthogonal projection on
// the span of √D C. By Woodbury's identity that takes a system of order I+J,
// not (I−1)(J−1).
func (c *contrasts) project(x []float64) {
	tree, rest := x[:c.nodes], x[c.nodes:]
	c.addProduct(rest, +1, tree)
	clear(tree)
	for k, cycle := range c.cycles {
		for _, e := range cycle {
			tree[e.node] += e.value * rest[k]
		}
	}
	solution := blas64.Vector{N: c.nodes, Inc: 1, Data: tree}
	blas64.Trsv(blas.Trans, c.factor, solution)
	blas64.Trsv(blas.NoTrans, c.factor, solution)
	c.addProduct(rest, -1, tree)
}

// addProduct adds sign·Bx to sum.
func (c *contrasts) addProduct(sum []float64, sign float64, x []float64) {
	for k, cycle := range c.cycles {
		for _, e := range cycle {
			sum[k] += sign * e.value * x[e.node]
		}
	}
}
