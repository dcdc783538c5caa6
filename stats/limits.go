package stats

import (
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// Limits turn a request that would exhaust time or memory into a quick error.
const (
	maxLevels          = 100_000_000
	maxDenseCells      = limits.DenseCells
	maxPairedLevels    = 1_000 // √maxDenseCells
	maxDesignCells     = limits.DesignCells
	maxExactN          = 10_000_000_000
	maxReps            = limits.Reps
	maxPermutationWork = 1_000_000_000 // reps × cells
	maxStratifiedDF    = 1_000
	maxFisherWork      = 60_000_000 // steps, which take about a second
	maxFisherN         = 1_000_000
	maxRakingWork      = 20_000_000 // cells of all groups

	// maxWeightRatio keeps the product of two shares from underflowing.
	maxWeightRatio = 1e150
	// minSquare keeps Σw² clear of the subnormal numbers, which have few digits.
	minSquare = 1e-305
)

func checkDense(rows, cols int) error {
	if int64(rows)*int64(cols) > maxDenseCells {
		return fault.Limit.Errorf("a %d×%d table is over the limit of %d cells; merge or filter levels", rows, cols, maxDenseCells)
	}
	return nil
}

// checkCountable reports whether t suits a method that enumerates or draws
// whole observations. instead is the advice to give if it does not.
func (t *Table) checkCountable(m Method, instead string) error {
	if err := t.checkUnweighted(m, instead); err != nil {
		return err
	}
	if t.observations > maxExactN {
		return fault.Limit.Errorf("the %s method takes at most %d observations, got %.0f; %s", m, int64(maxExactN), t.observations, instead)
	}
	return nil
}

func (t *Table) checkUnweighted(m Method, instead string) error {
	if t.survey {
		return fault.Unsuitable.Errorf("the %s method needs plain counts, got a survey table; %s", m, instead)
	}
	return nil
}

func (t *Table) checkShape(rows, cols int) error {
	if len(t.rows) != rows || len(t.cols) != cols {
		return fault.Unsuitable.Errorf("the table must be %d×%d, got %d×%d", rows, cols, len(t.rows), len(t.cols))
	}
	return nil
}

func (t *Table) checkSquare() error {
	if len(t.rows) != len(t.cols) {
		return fault.Unsuitable.Errorf("a table of pairs must be square, got %d×%d; give both axes the same levels", len(t.rows), len(t.cols))
	}
	return nil
}

// checkBetween requires lo ≤ v ≤ hi, which NaN fails.
func checkBetween(name string, v, lo, hi float64) error {
	if v >= lo && v <= hi {
		return nil
	}
	return fault.Argument.Errorf("%s must be between %v and %v, got %v", name, lo, hi, v)
}

// checkInterior requires 0 < v < 1, which NaN fails.
func checkInterior(name string, v float64) error {
	if v > 0 && v < 1 {
		return nil
	}
	return fault.Argument.Errorf("%s must be strictly between 0 and 1, got %v", name, v)
}
