package stats

import (
	"cmp"
	"math"

	"github.com/sqlstat/sqlstat/internal/fault"
)

// A Base says what a [Share] is a share of. The empty value means [WithinColumn].
type Base string

// The bases.
const (
	WithinColumn Base = "y"
	WithinRow    Base = "x"
	WithinTable  Base = "all"
)

// A Share is one cell's part of its base. All but its counts are NaN if the
// base is empty.
type Share struct {
	Row, Col int

	Count float64 // the cell's observations
	Total float64 // their weights, or Count again
	Base  float64 // the observations in the base

	Interval         // the share, with the bounds of [PropInterval]
	SE       float64 // its standard error
	Effect   float64 // its variance over p(1−p)/Base; NaN if p is 0 or 1
}

// Shares returns the share of every cell, row by row, the empty ones too. The
// table may have at most 10⁶ cells. m and level are as in [PropInterval].
func Shares(t *Table, within Base, m Method, level float64) ([]Share, error) {
	estimator, err := t.newShareEstimator(within, m, level)
	if err = cmp.Or(err, checkDense(len(t.rows), len(t.cols))); err != nil {
		return nil, err
	}
	shares := make([]Share, 0, len(t.rows)*len(t.cols))
	for i := range t.rows {
		for j := range t.cols {
			shares = append(shares, estimator.at(i, j))
		}
	}
	return shares, nil
}

// A shareEstimator holds what the shares of one table have in common.
type shareEstimator struct {
	*Table
	within Base
	bounds shareBounds

	bases                    []baseSums // by the index that base returns
	quarters                 quarters   // of a survey table
	rowClusters, colClusters []int64
}

type baseSums struct {
	mass         wide
	rows, square float64
}

func (t *Table) newShareEstimator(within Base, m Method, level float64) (*shareEstimator, error) {
	e := &shareEstimator{Table: t, within: cmp.Or(within, WithinColumn)}
	if e.within != WithinColumn && e.within != WithinRow && e.within != WithinTable {
		return nil, fault.Argument.Errorf("within must be one of %s, %s, %s, got %q", WithinColumn, WithinRow, WithinTable, within)
	}
	var err error
	if e.bounds, err = t.newShareBounds(m, level); err != nil {
		return nil, err
	}
	e.bases = make([]baseSums, max(len(t.rows), len(t.cols)))
	for k := range t.cells {
		c := &t.cells[k]
		b := e.base(c.Row, c.Col)
		*b = baseSums{b.mass.add(t.mass(c)), b.rows + float64(c.Count), b.square + t.square(c)}
	}
	if t.survey {
		e.quarters = t.quarters()
		e.rowClusters, e.colClusters = t.clustersOfLevels()
	}
	return e, nil
}

func (e *shareEstimator) base(row, col int) *baseSums {
	switch e.within {
	case WithinColumn:
		return &e.bases[col]
	case WithinRow:
		return &e.bases[row]
	}
	return &e.bases[0]
}

func (e *shareEstimator) at(row, col int) Share {
	nan, cell, base := math.NaN(), e.cellAt(row, col), e.base(row, col)
	s := Share{Row: row, Col: col, Count: float64(cell.Count), Total: float64(cell.Count), Base: base.rows, SE: nan, Effect: nan}
	if e.survey {
		s.Total = cell.Weight
	}
	if base.rows == 0 {
		s.Interval = unbounded(nan, warnIf(e.empty(), warnEmpty))
		return s
	}
	mass := e.mass(&cell)
	o := effectiveCounts{successes: mass.hi, failures: max(base.mass.minus(mass), 0), rows: base.rows}
	share, rest := o.successes/base.mass.hi, o.failures/base.mass.hi
	variance, warning := share*rest/base.rows, ""
	if e.survey {
		if e.DesignDF() == 0 {
			s.Interval = unbounded(share, warnNoDesignDF)
			return s
		}
		sample := e.quarters.around(row, col)
		v, partial := sample.variance(shareFigure(e.within, sample.shares), sample.shares)
		n := share * rest / v
		if warning = warnIf(partial, warnReplicateLeftOut); !(v > negligibleEffect*variance && n > 0) {
			v, n, warning, o.guessed = 0, base.mass.hi/base.square*base.mass.hi, warnKish, true
		}
		variance, o.successes, o.failures = v, n*share, n*rest
		warning = joinWarnings(warning, cmp.Or(e.designWarningFor(e.rowClusters[row], e.colClusters[col]), e.rareWarning(share, s.Count)))
	}
	s.Interval = e.bounds.of(share, o)
	s.SE, s.Effect, s.Warning = math.Sqrt(variance), defined(variance/(share*rest/base.rows)), joinWarnings(s.Warning, warning)
	return s
}

// shareFigure returns the share of the first of the four [quarters].
func shareFigure(within Base, shares []float64) figure {
	others := map[Base][]int{WithinRow: {1}, WithinColumn: {2}, WithinTable: {1, 2, 3}}[within]
	rest := func(totals []float64) (sum float64) {
		for _, k := range others {
			sum += totals[k]
		}
		return sum
	}
	base := shares[0] + rest(shares)
	slope := []float64{rest(shares) / base / base, 0, 0, 0}
	for _, k := range others {
		slope[k] = -shares[0] / base / base
	}
	return figure{func(totals []float64) float64 { return totals[0] / (totals[0] + rest(totals)) }, slope}
}
