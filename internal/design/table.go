package design

import (
	"math"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/cells"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/fault"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/stats"
)

// Table returns the table of some of the sample's rows, with its variance. The layers of s are
// the clusters that hold those rows.
func (d *Design) Table(s *layers.Stack) (*counts.Table, error) {
	t, err := s.Total()
	if err != nil {
		return nil, err
	}
	if len(t.Cells) > limits.DesignCells {
		return nil, cells.TooMany(limits.DesignCells)
	}
	v := stats.ClusterVariance{RowClusters: make([]int64, len(t.X)), ColClusters: make([]int64, len(t.Y))}
	d.countClusters(&v, s.Layers)
	sum := newCovariance(t)
	for name, clusters := range s.Strata() {
		h, err := d.stratumOf(name, clusters)
		if err != nil {
			return nil, err
		}
		v.DF += float64(d.size(clusters) - 1)
		// A lonely cluster is measured from 0, as if its stratum had endless others that are empty.
		n, factor := math.Inf(1), 1.0
		if h.clusters > 1 {
			n, factor = float64(h.clusters), float64(h.clusters)/float64(h.clusters-1)
		}
		if h.population != 0 {
			factor *= 1 - float64(h.clusters)/h.population
		}
		switch {
		case h.clusters == 1 && d.options.Lonely == Certainty:
		case d.options.NoClusters:
			sum.addRows(clusters[0].Cells, n, factor)
		default:
			sum.addClusters(clusters, n, factor)
		}
	}
	v.Deviations = sum.deviations()
	counts.SetClusters(t, v)
	return t, nil
}

// stratumOf returns the stratum that some counted clusters claim to be from, if they can be.
func (d *Design) stratumOf(name category.Level, clusters []layers.Layer) (stratum, error) {
	if err := d.checkKeys(name, clusters); err != nil {
		return stratum{}, err
	}
	const remedy = "make the design from the whole sample, with the same stratum and cluster columns"
	h, ok := d.strata[name]
	switch {
	case !ok:
		return h, fault.Design.Errorf("stratum %s is not in the design; %s", name.Quoted(), remedy)
	case d.size(clusters) > h.clusters:
		return h, fault.Design.Errorf("stratum %s has %d %s here, but %d in the design; %s",
			name.Quoted(), d.size(clusters), sizeField(d.options.NoClusters), h.clusters, remedy)
	}
	return h, nil
}

// countClusters adds to v in how many of these clusters each level occurs.
func (d *Design) countClusters(v *stats.ClusterVariance, clusters []layers.Layer) {
	last := make([]int, len(v.ColClusters)) // the cluster, from 1, in which each column was last seen
	for i, l := range clusters {
		for k, c := range l.Cells {
			if d.options.NoClusters {
				v.RowClusters[c.Row] += c.Count
				v.ColClusters[c.Col] += c.Count
				continue
			}
			if k == 0 || c.Row != l.Cells[k-1].Row {
				v.RowClusters[c.Row]++
			}
			if last[c.Col] != i+1 {
				last[c.Col] = i + 1
				v.ColClusters[c.Col]++
			}
		}
	}
}
