package counts

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/limits"
	"github.com/sqlstat/sqlstat/internal/stored"
)

// appendFields appends the fields that format 2 adds to a table value.
func (v *variance) appendFields(b []byte) []byte {
	b = stored.AppendFloat(append(b, `,"df":`...), v.df)
	if v.kind == stored.ReplicateTable {
		b = stored.AppendFloats(append(b, `,"scales":`...), v.scales)
		return stored.AppendList(append(b, `,"replicates":`...), v.replicates, stored.AppendFloats)
	}
	if v.xClusters != nil {
		b = stored.AppendList(append(b, `,"x_clusters":`...), v.xClusters, stored.AppendWhole)
	}
	if v.yClusters != nil {
		b = stored.AppendList(append(b, `,"y_clusters":`...), v.yClusters, stored.AppendWhole)
	}
	return stored.AppendList(append(b, `,"deviations":`...), v.deviations, stored.AppendFloats)
}

// addFields adds the readers of the fields that [variance.appendFields] writes.
func (v *variance) addFields(r stored.Reader, fields stored.Fields) {
	vector := func() ([]float64, error) { return stored.List(r, limits.DesignCells, r.Float) }
	vectors := func() ([][]float64, error) { return stored.List(r, limits.DesignCells, vector) }
	clusters := func() ([]int64, error) { return stored.List(r, limits.DenseCells, r.Whole) }
	fields["df"] = stored.Into(&v.df, r.NonNegative)
	fields["deviations"] = stored.Into(&v.deviations, vectors)
	fields["x_clusters"] = stored.Into(&v.xClusters, clusters)
	fields["y_clusters"] = stored.Into(&v.yClusters, clusters)
	fields["replicates"] = stored.Into(&v.replicates, vectors)
	fields["scales"] = stored.Into(&v.scales, func() ([]float64, error) { return stored.List(r, limits.DesignCells, r.NonNegative) })
}

// attachTo checks the fields that were read against their table, and then gives it the variance. A
// negative df means that the field was missing.
func (v variance) attachTo(t *Table) error {
	ofDesign := v.deviations != nil || v.xClusters != nil || v.yClusters != nil
	ofReplicates := v.replicates != nil || v.scales != nil
	fits := func(clusters []int64, levels []category.Level) bool {
		return clusters == nil || len(clusters) == len(levels)
	}
	switch {
	case v.kind == stored.PlainTable && (ofDesign || ofReplicates || v.df >= 0):
		return errors.New("no such field; a table of format 1 has format, x, y, counts, weights and squares")
	case v.kind == stored.PlainTable:
		return nil
	case !t.Survey || v.df < 0:
		return errors.New(`a table of format 2 needs "weights", "squares" and "df"`)
	case v.kind == stored.DesignTable && (v.deviations == nil || ofReplicates):
		return errors.New(`a design table has "deviations", and no "replicates" or "scales"`)
	case v.kind == stored.ReplicateTable && (len(v.replicates) == 0 || len(v.scales) != len(v.replicates) || ofDesign):
		return errors.New(`a replicate table has "replicates" and as many "scales", and no "deviations" or clusters`)
	case !fits(v.xClusters, t.X) || !fits(v.yClusters, t.Y):
		return errors.New(`"x_clusters" and "y_clusters" need one number for each level`)
	}
	for _, vector := range slices.Concat(v.deviations, v.replicates) {
		if len(vector) != len(t.Cells) {
			return fmt.Errorf("each deviation or replicate needs a number for each of the %d non-empty cells, got %d", len(t.Cells), len(vector))
		}
	}
	t.variance = &v
	return nil
}
