package stats

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sqlstat/sqlstat/internal/fault"
)

const warnNoInformativeLayer = "in no layer do both columns vary, so the layers say nothing of an association; use coarser layers"

// informativeLayers returns the layers in which both variables vary. Their counts must be plain.
func informativeLayers(layers []*Table) ([]*Table, error) {
	if slices.ContainsFunc(layers, func(t *Table) bool { return t.survey }) {
		return nil, fault.Unsuitable.Errorf("needs plain counts, since it would not hold its level with weights; " +
			"stack tables from crosstab, or compare weighted layers with association_prior_of and pooled_test_of")
	}
	return slices.DeleteFunc(slices.Clone(layers), (*Table).constant), checkLayers(layers)
}

// CMHTest is the Cochran–Mantel–Haenszel test of general association (Landis, Heyman and Koch 1978):
// are the variables independent within every layer?
//
//	χ² = dᵀV⁺d
//
// d sums observed less expected over the layers, and V sums its covariances given their margins.
// The degrees of freedom are the rank of V, which is (I−1)(J−1) unless some levels never share a
// layer. The continuity correction, for 2×2 tables, lowers |d| by ½ if it is at least that.
//
// The layers must have one shape and plain counts, and at most 1,000 degrees of freedom.
func CMHTest(ctx context.Context, layers []*Table, continuity bool) (Test, error) {
	layers, err := informativeLayers(layers)
	if err != nil || len(layers) == 0 {
		return undefinedTest(Asymptotic, warnNoInformativeLayer), err
	}
	s, err := newStratifiedSums(layers)
	if err != nil {
		return Test{}, err
	}
	if continuity && len(s.excess) > 1 {
		return Test{}, fault.Unsuitable.Errorf("the continuity correction needs 2×2 tables, got %d×%d; drop it", s.height, s.width)
	}
	for _, t := range layers {
		if err := ctx.Err(); err != nil {
			return Test{}, err
		}
		s.add(newRaking(t))
	}
	if d := math.Abs(s.excess[0]); continuity && d >= 0.5 {
		s.excess[0] = d - 0.5
	}
	var expected expectations
	for _, count := range s.expected {
		if count > 0 {
			expected.add(1, count)
		}
	}
	statistic, rank := quadraticForm(s.covariance, s.excess)
	return chiSquareResult(statistic, float64(rank), layers[0].sparseWarning(expected, adviceMerge)), nil
}

// stratifiedSums holds d and V over the levels in use, without the last row and column, which the others determine.
type stratifiedSums struct {
	rows, cols         []int // the place of each level among those in use
	height, width      int
	expected           []float64 // of all the cells in use
	excess, covariance []float64
}

func newStratifiedSums(layers []*Table) (*stratifiedSums, error) {
	s := &stratifiedSums{rows: make([]int, len(layers[0].rows)), cols: make([]int, len(layers[0].cols))}
	work := 0.0
	for _, t := range layers {
		for _, c := range t.cells {
			s.rows[c.Row], s.cols[c.Col] = 1, 1
		}
		work += t.df() * t.df()
	}
	number := func(used []int) (n int) {
		for i, isUsed := range used {
			used[i], n = n, n+isUsed
		}
		return n
	}
	s.height, s.width = number(s.rows), number(s.cols)
	size := (s.height - 1) * (s.width - 1)
	if size > maxStratifiedDF || work > maxPermutationWork {
		return nil, fault.Limit.Errorf("%d layers of %d×%d are too many cells for this test, which takes %d degrees of freedom; merge levels",
			len(layers), s.height, s.width, maxStratifiedDF)
	}
	s.expected, s.excess, s.covariance = make([]float64, s.height*s.width), make([]float64, size), make([]float64, size*size)
	return s, nil
}

// add adds a layer, whose covariance is n²/(n−1) (diag r − rrᵀ) ⊗ (diag c − ccᵀ).
func (s *stratifiedSums) add(g *raking) {
	type entry struct{ i, j, place int }
	entries := make([]entry, 0, len(g.observed))
	for k := range g.observed {
		i, j := k/len(g.c), k%len(g.c)
		row, col := s.rows[g.rows[i]], s.cols[g.cols[j]]
		s.expected[row*s.width+col] += g.n * g.independent(k)
		if row < s.height-1 && col < s.width-1 {
			entries = append(entries, entry{i, j, row*(s.width-1) + col})
			_, excess := g.expectedAndExcess(new(g.cellAt(g.rows[i], g.cols[j])))
			s.excess[row*(s.width-1)+col] += excess / g.n
		}
	}
	for _, a := range entries {
		scale := g.n * g.n / (g.n - 1) * g.r[a.i] * g.c[a.j]
		for _, b := range entries {
			s.covariance[a.place*len(s.excess)+b.place] += scale * (oneIf(a.i == b.i) - g.r[b.i]) * (oneIf(a.j == b.j) - g.c[b.j])
		}
	}
}

// quadraticForm returns dᵀV⁺d and the rank of V, which is positive semidefinite. It overwrites both.
func quadraticForm(v, d []float64) (form float64, rank int) {
	size := len(d)
	diagonal := make([]float64, size)
	for k := range diagonal {
		diagonal[k] = v[k*size+k]
	}
	for k := range size {
		row := v[k*size : (k+1)*size]
		if !(row[k] > 1e-10*diagonal[k]) {
			continue // the earlier cells determine this one
		}
		form, rank = form+d[k]/row[k]*d[k], rank+1
		for i := k + 1; i < size; i++ {
			floats.AddScaled(v[i*size+i:(i+1)*size], -row[i]/row[k], row[i:])
			d[i] -= row[i] / row[k] * d[k]
		}
	}
	return form, rank
}

// ConditionalInformation returns the mean of information over the layers, each weighted by its
// observations, or by their weights. With [MutualInformation] that is the conditional mutual information.
func ConditionalInformation(layers []*Table, information func(*Table) (float64, error)) (float64, error) {
	var sum, total wide
	for _, t := range layers {
		if t.empty() {
			continue
		}
		nats, err := information(t)
		if err != nil {
			return math.NaN(), err
		}
		size := t.total.hi / cmp.Or(t.scale, 1)
		sum, total = sum.addFloat(size*nats), total.addFloat(size)
	}
	return sum.hi / total.hi, nil
}
