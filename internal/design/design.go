// Package design gives a table of weights the variance that its sample's design implies.
//
// A [Design] is made once from the whole sample, and knows only how many clusters each stratum has.
// [Design.Table] then takes any subgroup's counts by cluster. The clusters that the subgroup misses
// count as zeros, which is what makes its errors right. The table keeps a Cholesky factor of its
// cells' covariance (covariance.go), so its size does not grow with the clusters.
//
// [Replication] does the same job for replicate weights. Its table keeps each replicate's totals.
package design

import (
	"cmp"
	"fmt"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// Lonely says what to do with a stratum of one cluster, whose variance cannot be estimated.
type Lonely string

// The choices. The empty value means [Fail].
const (
	Fail      Lonely = "fail"
	Adjust    Lonely = "adjust"    // measure the cluster from 0, which is conservative
	Certainty Lonely = "certainty" // it adds no variance
)

// Options complete a design.
type Options struct {
	Lonely Lonely
	// NoClusters makes each row a cluster of its own.
	NoClusters bool
}

// A Design describes a stratified sample of clusters. It is immutable.
type Design struct {
	options Options
	names   []category.Level // of the strata, in order
	strata  map[category.Level]stratum
}

type stratum struct {
	clusters   int64   // nₕ
	population float64 // Nₕ, or 0 for no correction
}

// New returns the design of a whole sample. The layers of s are its clusters, and X is the
// population of a row's stratum, which may be missing.
func New(s *layers.Stack, o Options) (*Design, error) {
	d := &Design{options: o, strata: map[category.Level]stratum{}}
	for name, clusters := range s.Strata() {
		if err := d.checkKeys(name, clusters); err != nil {
			return nil, err
		}
		population, err := populationOf(name, s.X, clusters)
		if err != nil {
			return nil, err
		}
		if err := d.add(name, stratum{d.size(clusters), population}); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// Size returns the number of strata and of clusters.
func (d *Design) Size() (strata int, clusters int64) {
	for _, h := range d.strata {
		clusters += h.clusters
	}
	return len(d.strata), clusters
}

func (d *Design) add(name category.Level, h stratum) error {
	switch {
	case len(d.names) == limits.DenseCells:
		return fault.Limit.Errorf("a design may have %d strata; merge some", limits.DenseCells)
	case h.population != 0 && h.population < float64(h.clusters):
		return fault.Design.Errorf("stratum %s has a population of %v, under the %d clusters that were sampled; give the number of its clusters in the population, not a fraction, or NULL",
			name.Quoted(), h.population, h.clusters)
	// A stratum that was taken whole has no variance to estimate.
	case h.clusters == 1 && h.population != 1 && cmp.Or(d.options.Lonely, Fail) == Fail:
		return &LonelyError{name}
	}
	d.names, d.strata[name] = append(d.names, name), h
	return nil
}

// A LonelyError names a stratum of one cluster, in a design that does not say what to do with it.
type LonelyError struct{ Stratum category.Level }

func (e *LonelyError) Error() string {
	return fmt.Sprintf("stratum %s has only one cluster; merge it with another, or pass the option lonely=adjust or lonely=certainty (for a sample without clusters, clusters=none)", e.Stratum.Quoted())
}

func (e *LonelyError) Unwrap() error { return fault.Design }

// checkKeys checks how the rows of one stratum name it and their clusters.
func (d *Design) checkKeys(name category.Level, clusters []layers.Layer) error {
	switch {
	case name.IsMissing():
		return fault.Design.Errorf("a row's stratum is NULL; every row needs one, so fill it in or leave the row out of the sample")
	case clusters[len(clusters)-1].Key.IsMissing():
		return fault.Design.Errorf("a row's cluster is NULL in stratum %s; every row needs one, so fill it in or leave the row out of the sample", name.Quoted())
	case d.options.NoClusters && len(clusters) > 1:
		return fault.Design.Errorf("the design has clusters=none, but stratum %s has the clusters %s and %s; pass 1 as the cluster, or drop the option",
			name.Quoted(), clusters[0].Key.Quoted(), clusters[1].Key.Quoted())
	}
	return nil
}

// size returns how many clusters some layers stand for.
func (d *Design) size(clusters []layers.Layer) (n int64) {
	if !d.options.NoClusters {
		return int64(len(clusters))
	}
	for _, c := range clusters[0].Cells {
		n += c.Count
	}
	return n
}

// populationOf returns the one value that a stratum's rows give for Nₕ, or 0 for NULL.
func populationOf(name category.Level, values []category.Level, clusters []layers.Layer) (float64, error) {
	value := values[clusters[0].Cells[0].Row]
	for _, l := range clusters {
		for _, c := range l.Cells {
			if values[c.Row] != value {
				return 0, fault.Design.Errorf("the population changes within stratum %s, from %s to %s; give all its rows the number of its clusters in the population",
					name.Quoted(), value.Quoted(), values[c.Row].Quoted())
			}
		}
	}
	if value.IsMissing() {
		return 0, nil
	}
	population, ok := category.Finite(value)
	if !ok || population <= 0 {
		return 0, fault.Design.Errorf("the population of stratum %s must be a positive number or NULL, got %s", name.Quoted(), value.Quoted())
	}
	return population, nil
}
