package warehouse

import (
	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// A tally gathers the cells of one pair, in each group.
type tally struct {
	*counter
	wish
	strata, clusters designColumn

	levels category.Dictionary
	cells  [][]layers.Row
	rows   []int // those without an answer too
}

func (c *counter) newTally(w wish) *tally {
	groups := len(c.sample.Groups)
	if w.isWhole {
		groups = 1
	}
	t := &tally{counter: c, wish: w, cells: make([][]layers.Row, groups), rows: make([]int, groups)}
	t.strata, t.clusters = c.unitColumns()
	return t
}

// add takes the codes of a cell, and the rest of its row from [query.sql].
func (t *tally) add(x, y int, r *row) error {
	group := 0
	if t.by != nil && !t.isWhole {
		code := r.int()
		if code < 0 || code >= len(t.groupOf) {
			return errChanged
		}
		group = t.groupOf[code]
	}
	if group < 0 || x >= t.x.unknown() || y >= t.y.unknown() {
		return errChanged
	}
	stratum, cluster := t.strata.read(r, source.WholeSample), t.clusters.read(r, source.WholeSample)
	n := r.int()
	if t.rows[group] += n; x == missing || y == missing {
		return nil
	}
	cell := layers.Row{
		X: t.levels.Code(t.x.levels[x-1]), Y: t.levels.Code(t.y.levels[y-1]),
		Stratum: t.levels.Code(stratum), Layer: t.levels.Code(cluster), Amount: counts.Amount{Count: int64(n)},
	}
	d := t.sample.Design
	if d.Weight != "" {
		cell.Weight, cell.Square = r.float(), r.float()
	} else if d.IsSurvey() {
		cell.Weight, cell.Square = float64(n), float64(n)
	}
	for range d.Replicates {
		cell.Replicates = append(cell.Replicates, r.float())
	}
	t.cells[group] = append(t.cells[group], cell)
	return nil
}

// hasEveryRow compares the cells with the census. Not every server can hold a
// table still, and some can be set to skip a shard or to cut a result short.
func (t *tally) hasEveryRow() bool {
	if t.isWhole { // rows may be added outside the condition
		return t.rows[0] >= t.weighted
	}
	for g, group := range t.sample.Groups {
		if t.rows[g] != group.Rows {
			return false
		}
	}
	return true
}

// finish returns the table of each group.
func (t *tally) finish(isOneColumn bool) (tables []*counts.Table, err error) {
	tables = make([]*counts.Table, len(t.cells))
	for g, cells := range t.cells {
		sum := layers.NewCounter(counts.Kind{OneColumn: isOneColumn, Survey: t.sample.Design.IsSurvey()}, limits.GroupCells)
		for _, cell := range cells {
			if isOneColumn {
				cell.Y = t.levels.Code(counts.Only())
			}
			if err := sum.Add(&cell); err != nil {
				return nil, err
			}
		}
		if tables[g], err = t.finisher.Table(sum.Stack(t.levels.Level)); err != nil {
			return nil, err
		}
	}
	return tables, nil
}
