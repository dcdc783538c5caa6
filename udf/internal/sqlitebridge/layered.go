package sqlitebridge

import (
	"github.com/sqlstat/sqlstat/internal/catalog"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/design"
	"github.com/sqlstat/sqlstat/internal/layers"
)

// A layeredCounter counts the rows of a function of [catalog.LayeredRows].
type layeredCounter struct {
	roles   []catalog.Role
	levels  category.Dictionary // of all the arguments
	counter *layers.Counter
	row     layers.Row
}

func newLayeredCounter(f *catalog.Function) *layeredCounter {
	c := &layeredCounter{roles: f.Roles, counter: layers.NewCounter(f.Kind, f.MaxCells())}
	c.row = catalog.BlankRow(c.levels.Code(category.Level{}), c.levels.Code(counts.Only()))
	return c
}

func (c *layeredCounter) count(data []arg, leaves bool) (err error) {
	for i := range data {
		switch l := level(&data[i]); c.roles[i] {
		case catalog.Weight:
			c.row.Amount, err = counts.WeightOf(l)
		case catalog.Replicates:
			c.row.Replicates, err = design.AppendReplicates(c.row.Replicates[:0], l)
		default:
			*c.roles[i].Code(&c.row) = c.levels.Code(l)
		}
		if err != nil || c.roles[i] == catalog.Weight && c.row.Count == 0 {
			return err
		}
	}
	if leaves {
		return c.counter.Remove(&c.row)
	}
	return c.counter.Add(&c.row)
}

func (c *layeredCounter) stack() *layers.Stack { return c.counter.Stack(c.levels.Level) }
