package report

import "github.com/sqlstat/sqlstat/internal/counts"

// blockRows bounds a run of plain additions, so that sums of weights stay as
// accurate as the Counter's own.
const blockRows = 1 << 14

// Table counts x against y in a group.
//
// An [counts.Counter] makes the table, as it does for the SQL functions.
// Where rows outnumber cells, equal rows reach it as one amount, which is what
// crosstab(x, y, count) does after a GROUP BY.
func (r *Report) Table(g *Group, x, y *Column) (*counts.Table, error) {
	counter := counts.NewCounter(counts.Kind{Survey: r.Weight != nil})
	width := len(y.levels)
	if cells := len(x.levels) * width; cells > min(g.Rows(), blockRows) {
		for row := g.start; row < g.end; row++ {
			if err := counter.Add(x.levels[x.codes[row]], y.levels[y.codes[row]], r.amount(row)); err != nil {
				return nil, err
			}
		}
		return counter.Table(), nil
	}
	sums := make([]counts.Amount, len(x.levels)*width)
	for start := g.start; start < g.end; start += blockRows {
		end := min(start+blockRows, g.end)
		clear(sums)
		if r.Weight == nil {
			tally(sums, width, x.codes[start:end], y.codes[start:end])
		} else {
			tallyWeights(sums, width, x.codes[start:end], y.codes[start:end], r.weights[start:end])
		}
		for cell, sum := range sums {
			if err := counter.Add(x.levels[cell/width], y.levels[cell%width], sum); err != nil {
				return nil, err
			}
		}
	}
	return counter.Table(), nil
}

func (r *Report) amount(row int) counts.Amount {
	if r.Weight == nil {
		return counts.Amount{Count: 1}
	}
	w := r.weights[row]
	return counts.Amount{Count: 1, Weight: w, Square: w * w}
}

func tally(sums []counts.Amount, width int, xs, ys []code) {
	ys = ys[:len(xs)] // spares a bounds check
	for i, x := range xs {
		sums[int(x)*width+int(ys[i])].Count++
	}
}

func tallyWeights(sums []counts.Amount, width int, xs, ys []code, weights []float64) {
	xs, ys = xs[:len(weights)], ys[:len(weights)]
	for i, w := range weights {
		sum := &sums[int(xs[i])*width+int(ys[i])]
		sum.Count++
		sum.Weight += w
		sum.Square += w * w
	}
}
