package catalog

import (
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/layers"
)

// A Role is the part that an argument plays in a function of [LayeredRows].
type Role uint8

// The roles. A NULL in one of the first four skips the row. In the others it is counted, and means
// no correction or is an error.
const (
	X Role = iota
	Y
	Weight
	Layer
	Stratum
	Cluster    // is counted as the layer
	Population // is counted as x
	Replicates
)

// Skips reports whether a NULL in this role skips the row.
func (r Role) Skips() bool { return r <= Layer }

// Code returns the field of row that takes the code of this role's argument. It is nil for a weight
// or replicates, which are numbers and have no code.
func (r Role) Code(row *layers.Row) *uint32 {
	switch r {
	case X, Population:
		return &row.X
	case Y:
		return &row.Y
	case Stratum:
		return &row.Stratum
	case Layer, Cluster:
		return &row.Layer
	}
	return nil
}

// BlankRow returns a row of one observation, for the arguments of a call to fill in.
// It takes the caller's codes for a missing level and for [counts.Only].
func BlankRow(missing, only uint32) layers.Row {
	return layers.Row{X: missing, Y: only, Stratum: only, Layer: only, Amount: counts.Amount{Count: 1}}
}
