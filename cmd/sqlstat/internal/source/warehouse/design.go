package warehouse

import (
	"cmp"
	"context"
	"fmt"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// A designColumn is the strata, the clusters or the population sizes. It has no
// name if the design lacks it.
type designColumn struct {
	Column
	flag, noun string
}

// unitColumns returns the columns that say which layer a row is in.
func (c *counter) unitColumns() (strata, clusters designColumn) {
	d := c.sample.Design
	return designColumn{c.column(d.Strata), "--strata", "stratum"}, designColumn{c.column(d.Cluster), "--cluster", "cluster"}
}

// texts gives the values of those columns that the design has.
func (c *counter) texts(columns ...designColumn) (all []Named) {
	for _, column := range columns {
		if column.Name != "" {
			all = append(all, named(column.noun, c.Text(column.Column)))
		}
	}
	return all
}

// read takes the column's value from a row, if the design has the column.
func (d designColumn) read(r *row, otherwise category.Level) category.Level {
	if d.Name == "" {
		return otherwise
	}
	return d.level(r.text())
}

func (d designColumn) check(level category.Level) error {
	if level.IsMissing() {
		return fmt.Errorf("%s %s: a row has no %s; every row of the sample needs one, even outside --where, so fill it in or remove the row", d.flag, d.Name, d.noun)
	}
	return nil
}

// sizes counts the rows of each cluster, as survey_design does.
func (c *counter) sizes(ctx context.Context) (*layers.Stack, error) {
	strata, clusters := c.unitColumns()
	populations := designColumn{Column: c.column(c.sample.Design.Population), noun: "population"}
	q := Select{From: c.from, Keys: c.texts(strata, clusters, populations), Values: []Named{named("n", "count(*)")}}
	var levels category.Dictionary
	sizes, rows := layers.NewCounter(counts.Kind{OneColumn: true}, limits.GroupCells), 0
	err := c.ask(ctx, "Reading the design", q, func(r *row) error {
		stratum, cluster := strata.read(r, source.WholeSample), clusters.read(r, source.WholeSample)
		population, n := populations.read(r, category.Level{}), r.int()
		if err := cmp.Or(strata.check(stratum), clusters.check(cluster)); err != nil {
			return err
		}
		rows += n
		return sizes.Add(&layers.Row{
			X: levels.Code(population), Y: levels.Code(counts.Only()),
			Stratum: levels.Code(stratum), Layer: levels.Code(cluster), Amount: counts.Amount{Count: int64(n)},
		})
	})
	if err == nil && rows != c.sample.Rows {
		err = errChanged
	}
	return sizes.Stack(levels.Level), err
}
