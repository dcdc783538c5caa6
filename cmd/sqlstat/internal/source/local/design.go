package local

import (
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// A unit is a cluster or, in a sample without clusters, a stratum. Its fields
// are codes of the reading's keys.
type unit struct{ stratum, cluster uint32 }

// units returns a function that gives each row's unit.
func (r *reading) units() func(row int) unit {
	none := r.keys.Code(source.WholeSample)
	return func(row int) unit { return unit{codeAt(r.strata, row, none), codeAt(r.clusters, row, none)} }
}

func codeAt(codes []uint32, row int, otherwise uint32) uint32 {
	if codes == nil {
		return otherwise
	}
	return codes[row]
}

// sizes counts every row into its cluster, as survey_design does.
func (r *reading) sizes() (*layers.Stack, error) {
	unitOf, missing, only := r.units(), r.keys.Code(category.Level{}), r.keys.Code(counts.Only())
	sizes := layers.NewCounter(counts.Kind{OneColumn: true}, limits.GroupCells)
	for row := range r.rows {
		u := unitOf(row)
		err := sizes.Add(&layers.Row{X: codeAt(r.populations, row, missing), Y: only, Stratum: u.stratum, Layer: u.cluster, Amount: counts.Amount{Count: 1}})
		if err != nil {
			return nil, err
		}
	}
	return sizes.Stack(r.keys.Level), nil
}
