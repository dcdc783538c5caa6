package stats

import (
	"cmp"
	"math"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// A Target is the distribution over cells that an estimate shrinks toward, or
// that [GoodnessOfFit] tests. The zero value selects the function's default.
type Target struct {
	kind    targetKind
	weights []float64 // of a custom target, row by row
	sum     wide      // of weights
}

type targetKind uint8

const (
	defaultTarget targetKind = iota
	independenceTarget
	uniformTarget
	observedTarget
	customTarget
)

// IndependenceTarget is the product of the table's margins. It is the only
// target under which independent variables always have no mutual information.
func IndependenceTarget() Target { return Target{kind: independenceTarget} }

// UniformTarget gives every cell the same share, in empty rows and columns too.
func UniformTarget() Target { return Target{kind: uniformTarget} }

// ObservedTarget gives every non-empty cell the same share and the others none.
func ObservedTarget() Target { return Target{kind: observedTarget} }

// CustomTarget gives the cells, row by row, shares in proportion to weights.
func CustomTarget(weights []float64) (Target, error) {
	if len(weights) > maxDenseCells {
		return Target{}, fault.Limit.Errorf("target must have at most %d values, got %d", maxDenseCells, len(weights))
	}
	largest := 0.0
	for _, w := range weights {
		if !(w >= 0) || math.IsInf(w, 0) {
			return Target{}, fault.Argument.Errorf("target values must be finite and not negative, got %v", w)
		}
		largest = max(largest, w)
	}
	if largest == 0 {
		return Target{}, fault.Argument.Errorf("target must have at least one positive value, got none")
	}
	target := Target{kind: customTarget, weights: make([]float64, len(weights))}
	scale := unitScale(largest)
	for i, w := range weights {
		target.weights[i] = w * scale
		target.sum = target.sum.addFloat(target.weights[i])
	}
	return target, nil
}

// independent reports whether a function of two variables shrinks toward independence.
func (target Target) independent() bool {
	return target.kind == defaultTarget || target.kind == independenceTarget
}

func (target Target) check(t *Table) error {
	rows, cols := len(t.rows), len(t.cols)
	if target.kind == customTarget && int64(len(target.weights)) != int64(rows)*int64(cols) {
		return fault.Unsuitable.Errorf("target must have one value for each cell of the %d×%d table, got %d; declare the levels that it covers",
			rows, cols, len(target.weights))
	}
	return nil
}

// checkOneColumn is check for the functions of a single variable.
func (target Target) checkOneColumn(t *Table) error {
	if target.kind == independenceTarget {
		return fault.Unsuitable.Errorf("target=independence needs two columns; use target=uniform, target=observed or an array")
	}
	return cmp.Or(t.checkShape(len(t.rows), 1), target.check(t))
}

// A fixedTarget is any target but independence, laid over a table. It lists
// the cells where either of them varies; all others are empty and have the
// share fill, so that a sum over them has a closed form.
type fixedTarget struct {
	table   *Table
	weights []float64 // nil if every listed cell has weight 1
	sum     wide      // a cell's share is weight/sum
	fill    float64
}

// A targetCell is a listed cell with its mass in the table and its weight in
// the target.
type targetCell struct {
	row, col int
	mass     wide
	weight   float64
}

// on lays the target over a non-empty table. The default is uniform.
func (target Target) on(t *Table) fixedTarget {
	switch target.kind {
	case customTarget:
		return fixedTarget{table: t, weights: target.weights, sum: target.sum}
	case observedTarget:
		return fixedTarget{table: t, sum: widen(float64(len(t.cells)))}
	default:
		size := product(float64(len(t.rows)), float64(len(t.cols)))
		return fixedTarget{table: t, sum: size, fill: 1 / size.hi}
	}
}

// cells yields the listed cells, row by row.
func (f fixedTarget) cells(yield func(targetCell) bool) {
	t := f.table
	if f.weights == nil {
		for i := range t.cells {
			if c := &t.cells[i]; !yield(targetCell{c.Row, c.Col, t.mass(c), 1}) {
				return
			}
		}
		return
	}
	for i, w := range f.weights {
		row, col := i/len(t.cols), i%len(t.cols)
		if !yield(targetCell{row, col, t.at(row, col), w}) {
			return
		}
	}
}

// unlisted returns how many cells are not listed.
func (f fixedTarget) unlisted() float64 {
	if f.weights != nil {
		return 0
	}
	t := f.table
	return float64(len(t.rows))*float64(len(t.cols)) - float64(len(t.cells))
}

func (f fixedTarget) share(c targetCell) float64 { return c.weight / f.sum.hi }

// gap returns the cell's share of the data minus its share of the target.
func (f fixedTarget) gap(c targetCell) float64 {
	total := f.table.total
	return cross(c.mass, f.sum, widen(c.weight), total) / (total.hi * f.sum.hi)
}

// shrink returns λp + (1−λ)t for the cell.
func (f fixedTarget) shrink(c targetCell, b blend) float64 {
	return b.data*c.mass.hi/f.table.total.hi + b.target*f.share(c)
}
