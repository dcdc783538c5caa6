package stats

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// raoScott returns the second-order corrected test of Rao and Scott (1984) for
// independently sampled rows, as R's survey::svychisq does. With N rows, the
// covariance V of the shares, a basis C of the interaction contrasts and
// D = diag(1/p), 0 for an empty cell:
//
//	Δ = N (CᵀDC)⁻¹ CᵀDVDC
//	F = N φ² / tr Δ,  df = (tr Δ)² / tr Δ²,  df2 = df (N−1).
func (t *Table) raoScott() Test {
	phiSquared := t.phiSquared()
	if float64(t.liveRows)*float64(t.liveCols) > maxRaoScottCells {
		return chiSquareResult(t.n*phiSquared, t.df(),
			"the table has too many cells for the Rao–Scott correction, so this is Pearson's test with Kish's effective n; merge levels to 2,500 cells or fewer")
	}
	trace, traceOfSquare, ok := t.designEffects()
	if !ok {
		return chiSquareResult(t.n*phiSquared, t.df(),
			"empty cells leave the Rao–Scott correction undefined, so this is Pearson's test with Kish's effective n; merge rare levels")
	}
	f, df := t.observations*phiSquared/trace, clamp(trace*trace/traceOfSquare, 1, t.df())
	df2 := df * (t.observations - 1)
	return Test{f, df, df2, fTail(f, df, df2), RaoScott, t.sparseWarning(t.leastExpected(), adviceMerge)}
}

// designEffects returns tr Δ and tr Δ², or false if they do not exist.
//
// With M = DC(CᵀDC)⁻¹CᵀD and sₖ = Σw²/(Σw)² for cell k, the covariance is
// V = N/(N−1)·A diag(s) Aᵀ, where A = I − p1ᵀ. So up to a factor Δ has the
// traces of AᵀMA·diag(s), which take one pass over the pairs of cells.
func (t *Table) designEffects() (trace, traceOfSquare float64, ok bool) {
	m, ok := t.newInteractionForm()
	if !ok {
		return 0, 0, false
	}
	mp := make([]float64, len(t.cells))
	pmp := 0.0
	for k, p := range m.shares {
		for l, q := range m.shares {
			mp[k] += m.at(k, l) * q
		}
		pmp += p * mp[k]
	}
	s := make([]float64, len(t.cells))
	for k := range s {
		s[k] = t.square(&t.cells[k]) / (t.total.hi * t.total.hi)
	}
	roundoff := 0.0
	for k := range s {
		for l := range s {
			entry := m.at(k, l) - mp[k] - mp[l] + pmp
			traceOfSquare += (entry * s[k]) * (entry * s[l])
			if k == l {
				trace += entry * s[k]
			}
		}
		roundoff += 1e-13 * s[k] / m.shares[k]
	}
	factor := t.observations * t.observations / (t.observations - 1)
	return factor * trace, factor * factor * traceOfSquare, trace > roundoff
}

// An interactionForm is M = DC(CᵀDC)⁻¹CᵀD on the non-empty cells, without the
// inversion of order (I−1)(J−1).
//
// What is orthogonal to the contrasts are the main effects aᵢ − bⱼ, and only
// those that vanish on the empty cells are left. Hence M = D − X(XᵀD⁻¹X)⁻¹Xᵀ for
// a basis X of these effects. An empty cell forces aᵢ = bⱼ, tying its row and
// column into one node, so X is the incidence matrix of a graph with an edge
// for each non-empty cell, and XᵀD⁻¹X is its Laplacian, of order at most I+J.
type interactionForm struct {
	shares   []float64
	from, to []int            // the nodes of each cell's row and column
	inverse  blas64.Symmetric // of the grounded Laplacian; the upper triangle
}

func (t *Table) newInteractionForm() (interactionForm, bool) {
	node, nodes, ok := t.tieEmptyCells()
	if !ok {
		return interactionForm{}, false
	}
	laplacian := blas64.Symmetric{Uplo: blas.Upper, N: nodes, Stride: nodes, Data: make([]float64, nodes*nodes)}
	m := interactionForm{inverse: laplacian}
	heaviest := 0
	for k := range t.cells {
		c := &t.cells[k]
		p, from, to := t.mass(c).hi/t.total.hi, node[c.Row], node[len(t.rows)+c.Col]
		m.shares, m.from, m.to = append(m.shares, p), append(m.from, from), append(m.to, to)
		if from != to {
			laplacian.Data[from*nodes+from] += p
			laplacian.Data[to*nodes+to] += p
			laplacian.Data[min(from, to)*nodes+max(from, to)] -= p
		}
	}
	// Grounding a node makes the matrix regular and leaves M as it is.
	for i := range nodes {
		if laplacian.Data[i*nodes+i] > laplacian.Data[heaviest*nodes+heaviest] {
			heaviest = i
		}
	}
	laplacian.Data[heaviest*nodes+heaviest]++
	factor, ok := lapack64.Potrf(laplacian)
	if ok {
		m.inverse, ok = lapack64.Potri(factor)
	}
	return m, ok
}

func (m *interactionForm) at(k, l int) float64 {
	inverse := func(i, j int) float64 { return m.inverse.Data[min(i, j)*m.inverse.Stride+max(i, j)] }
	entry := (inverse(m.from[k], m.to[l]) - inverse(m.from[k], m.from[l])) +
		(inverse(m.to[k], m.from[l]) - inverse(m.to[k], m.to[l]))
	if k == l {
		entry += 1 / m.shares[k]
	}
	return entry
}

// tieEmptyCells numbers the groups of non-empty rows and columns that empty
// cells connect; columns follow rows in node. It fails if the empty cells form
// a cycle: that is a contrast which D maps to 0, so CᵀDC is singular.
func (t *Table) tieEmptyCells() (node map[int]int, nodes int, ok bool) {
	var cols []int
	for j, c := range t.cols {
		if c.hi > 0 {
			cols = append(cols, j)
		}
	}
	parent := map[int]int{}
	root := func(v int) int {
		for next, tied := parent[v]; tied; next, tied = parent[v] {
			v = next
		}
		return v
	}
	for i := range t.byRow() {
		for _, j := range cols {
			if t.at(i, j).hi > 0 {
				continue
			}
			a, b := root(i), root(len(t.rows)+j)
			if a == b {
				return nil, 0, false
			}
			parent[max(a, b)] = min(a, b)
		}
	}
	node = map[int]int{}
	for _, c := range t.cells {
		for _, v := range [...]int{c.Row, len(t.rows) + c.Col} {
			if _, numbered := node[root(v)]; !numbered {
				node[root(v)] = nodes
				nodes++
			}
			node[v] = node[root(v)]
		}
	}
	return node, nodes, true
}
