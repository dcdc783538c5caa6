package local

import (
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/internal/layers"
	"github.com/sqlstat/sqlstat/internal/limits"
)

// blockRows is how many rows are added up in the grid at a time. Its sums of weights are plain, so
// longer blocks would be less accurate than the counter's compensated ones.
const blockRows = 1 << 14

// A tally counts one table.
//
// A [layers.Counter] makes it, as for the SQL functions. Where rows outnumber
// cells, they are first added up in a plain grid, and equal rows reach the
// counter as one amount, which is what crosstab(x, y, count) does after a GROUP BY.
// If one grid holds everything, as for most groups of a poll, it is the table already.
type tally struct {
	*counter
	x, y   *column // y is nil in a table of one column
	across int     // the codes of y
	into   *layers.Counter
	row    layers.Row
	grid   []counts.Amount
}

// onlyLevels and onlyColumn stand in for y in a table of one column: every row has code 1.
var onlyLevels = category.DictionaryOf([]category.Level{{}, counts.Only()})

var onlyColumn = func() (codes [blockRows]code) {
	for i := range codes {
		codes[i] = 1
	}
	return codes
}()

func (c *counter) table(x, y *column, runs []run) (*counts.Table, error) {
	kind, yLevels := counts.Kind{OneColumn: y == nil, Survey: c.survey}, &onlyLevels
	if y != nil {
		yLevels = &y.levels
	}
	t := tally{counter: c, x: x, y: y, across: len(yLevels.Levels())}
	if !c.finisher.AddsVariance() && len(runs) == 1 && runs[0].end-runs[0].start <= blockRows && t.fillGrid(runs[0].start, runs[0].end) {
		return t.gridTable(kind, yLevels), nil
	}
	t.into = layers.NewCounter(kind, limits.GroupCells)
	for _, r := range runs {
		t.row.Stratum, t.row.Layer = r.stratum, r.cluster
		for start := r.start; start < r.end; start += blockRows {
			if err := t.addBlock(start, min(start+blockRows, r.end)); err != nil {
				return nil, err
			}
		}
	}
	stack := t.into.Stack(func(code uint32) category.Level {
		if k := int(code) - len(c.keys); k >= x.width() {
			return yLevels.Level(uint32(k - x.width()))
		} else if k >= 0 {
			return x.levels.Level(uint32(k))
		}
		return c.keys[code]
	})
	return c.finisher.Table(stack)
}

// add counts an amount in a cell. The counter has one range of codes for all
// levels: the units' come first, then those of x, then those of y.
func (t *tally) add(x, y int, a counts.Amount) error {
	if x == 0 || y == 0 || a.Count == 0 {
		return nil
	}
	t.row.X, t.row.Y, t.row.Amount = uint32(len(t.keys)+x), uint32(len(t.keys)+t.x.width()+y), a
	return t.into.Add(&t.row)
}

// codes returns the codes of x and y in a block of at most blockRows rows.
func (t *tally) codes(start, end int) (xs, ys []code) {
	if t.y == nil {
		return t.x.codes[start:end], onlyColumn[:end-start]
	}
	return t.x.codes[start:end], t.y.codes[start:end]
}

func (t *tally) addBlock(start, end int) error {
	if !t.fillGrid(start, end) {
		return t.addRows(start, end)
	}
	for cell, sum := range t.grid {
		if sum.Count == 0 {
			continue
		}
		if t.survey && t.weights == nil {
			sum.Weight, sum.Square = float64(sum.Count), float64(sum.Count)
		}
		if err := t.add(cell/t.across, cell%t.across, sum); err != nil {
			return err
		}
	}
	clear(t.grid)
	return nil
}

func (t *tally) addRows(start, end int) error {
	xs, ys := t.codes(start, end)
	for i, x := range xs {
		row, a := start+i, counts.Amount{Count: 1}
		if t.weights != nil {
			a.Weight, a.Square = t.weights[row], t.weights[row]*t.weights[row]
		} else if t.survey {
			a.Weight, a.Square = 1, 1
		}
		if t.width > 0 {
			t.row.Replicates = t.replicates[row*t.width:][:t.width]
		}
		if err := t.add(int(x), int(ys[i]), a); err != nil {
			return err
		}
	}
	return nil
}
