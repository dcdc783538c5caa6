// Package limits holds the documented limits that more than one package enforces.
package limits

const (
	// DenseCells bounds whatever holds a table's empty cells too, such as a table value or its residuals.
	DenseCells = 1_000_000
	// GroupCells bounds the non-empty cells of one group.
	GroupCells = 50_000_000
	// DesignCells bounds the cells whose covariance is held or used, and the replicates of a table.
	DesignCells = 2_500
	// Reps bounds the draws of a bootstrap or a permutation test.
	Reps = 10_000_000
)
