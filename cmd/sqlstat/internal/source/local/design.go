package local

import (
	"errors"
	"fmt"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/design"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// A unit is a cluster or, in a sample without clusters, a stratum. Its fields
// are codes of the reading's keys.
type unit struct{ stratum, cluster uint32 }

// whole stands for the stratum or the cluster of a sample that has none. Messages show it.
var whole = category.Text("the whole sample")

// units returns a function that gives each row's unit.
func (r *reading) units() func(row int) unit {
	none := r.keys.Code(whole)
	return func(row int) unit { return unit{codeAt(r.strata, row, none), codeAt(r.clusters, row, none)} }
}

func codeAt(codes []uint32, row int, otherwise uint32) uint32 {
	if codes == nil {
		return otherwise
	}
	return codes[row]
}

// design makes the design from every row, as survey_design does.
func (r *reading) design() (*design.Design, error) {
	unitOf, missing, only := r.units(), r.keys.Code(category.Level{}), r.keys.Code(counts.Only())
	sizes := layers.NewCounter(counts.Kind{OneColumn: true}, limits.GroupCells)
	for row := range r.rows {
		u := unitOf(row)
		err := sizes.Add(&layers.Row{X: codeAt(r.populations, row, missing), Y: only, Stratum: u.stratum, Layer: u.cluster, Amount: counts.Amount{Count: 1}})
		if err != nil {
			return nil, err
		}
	}
	d, err := design.New(sizes.Stack(r.keys.Level), design.Options{Lonely: r.Design.Lonely, NoClusters: r.clusters == nil})
	if err != nil {
		return nil, r.explain(err)
	}
	return d, nil
}

// explain puts a fault of the design in terms of the flags.
func (r *reading) explain(err error) error {
	d, member := r.Design, "cluster"
	if d.Cluster == "" {
		member = "row"
	}
	lonely, isLonely := errors.AsType[*design.LonelyError](err)
	switch {
	case isLonely && d.Strata == "":
		return fmt.Errorf("the sample has only one %s, so it has no sampling error; check the columns of the design", member)
	case isLonely:
		return fmt.Errorf("--strata %s: stratum %s has only one %s; merge it with another, or add --lonely adjust or --lonely certainty",
			d.Strata, lonely.Stratum.Quoted(), member)
	case d.Population != "":
		return fmt.Errorf("--population %s: %w", d.Population, err)
	}
	return fmt.Errorf("--strata %s: %w", d.Strata, err)
}
