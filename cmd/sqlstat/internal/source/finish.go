package source

import (
	"errors"
	"fmt"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/design"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// WholeSample stands for the stratum or the cluster of a sample that has none. Messages show it.
var WholeSample = category.Text("the whole sample")

// A Finisher gives counts by cluster the variance of a sample's design.
type Finisher struct {
	design Design
	finish func(*layers.Stack) (*counts.Table, error)
}

// NewFinisher also fills in the sample's Strata and Clusters. If the design is
// layered, it asks sizes for the whole table's rows, as [design.New] takes them.
func NewFinisher(s *Sample, sizes func() (*layers.Stack, error)) (Finisher, error) {
	switch {
	case len(s.Design.Replicates) > 0:
		return Finisher{s.Design, s.Design.Replication.Table}, nil
	case !s.Design.IsLayered():
		return Finisher{s.Design, (*layers.Stack).Total}, nil
	}
	stack, err := sizes()
	if err != nil {
		return Finisher{}, err
	}
	d, err := design.New(stack, design.Options{Lonely: s.Design.Lonely, NoClusters: s.Design.Cluster == ""})
	if err != nil {
		return Finisher{}, s.Design.explain(err)
	}
	strata, clusters := d.Size()
	if s.Design.Strata != "" {
		s.Strata = strata
	}
	if s.Design.Cluster != "" {
		s.Clusters = int(clusters)
	}
	return Finisher{s.Design, d.Table}, nil
}

// AddsVariance reports whether a table needs more than its total: there are strata, clusters or replicates.
func (f Finisher) AddsVariance() bool { return f.design.IsLayered() || len(f.design.Replicates) > 0 }

// Table returns the total of a stack, with its variance.
func (f Finisher) Table(stack *layers.Stack) (*counts.Table, error) {
	if len(stack.Layers) == 0 {
		return &counts.Table{Kind: stack.Kind}, nil
	}
	return f.finish(stack)
}

// Explain puts an error from counting a request in terms of its columns.
func (f Finisher) Explain(r Request, err error) error {
	if errors.Is(err, fault.Limit) && f.AddsVariance() {
		return fmt.Errorf("%s: with strata, clusters or replicates a table may have %d non-empty cells; use columns with fewer levels", r, limits.DesignCells)
	}
	return fmt.Errorf("%s: %w", r, err)
}

// explain puts a fault of the design in terms of the flags.
func (d Design) explain(err error) error {
	member := "cluster"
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
