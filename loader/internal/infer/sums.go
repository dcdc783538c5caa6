package infer

import (
	"database/sql/driver"
	"iter"
	"math"
	"slices"

	"github.com/sqlstat/sqlstat/loader/internal/spool"
	"github.com/sqlstat/sqlstat/loader/internal/store"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A total is a number of the last row that may be the sum of those above it.
type total struct {
	*column
	last  float64
	sum   float64 // so far, which in the end includes last
	terms int     // that are not zero
}

// warnOfSums warns if most numbers of the last row are the sums of their
// columns. In an ordinary file, the first rows rule that out.
func (p *Plan) warnOfSums(lastRow string, batches iter.Seq2[spool.Batch, error]) error {
	const fewestRows, fewRows = 3, 10
	if lastRow == "" || p.rows < fewestRows {
		return nil
	}
	totals, hasGaps := p.lastNumbers()
	candidates := len(totals)
	for batch, err := range batches {
		if err != nil {
			return err
		}
		for _, t := range totals {
			t.add(batch)
		}
		if totals = slices.DeleteFunc(totals, (*total).isPassed); 2*len(totals) <= candidates {
			return nil
		}
	}
	var names []string
	for _, t := range totals {
		if t.isSum() {
			names = append(names, t.Name)
		}
	}
	// Among a few rows, one sum is often chance: the IDs 1, 2 and 3 have one.
	if 2*len(names) > candidates && (len(names) > 1 || p.rows > fewRows || hasGaps && p.rows > fewestRows) {
		p.opts.Notef("%s looks like a row of totals, as it has the sums of %s, and was loaded as data; if it is one, remove it",
			lastRow, table.Columns(names))
	}
	return nil
}

// lastNumbers returns the numbers of the last row other than zero, and whether
// the row has a cell that is empty or that no other row has.
func (p *Plan) lastNumbers() (totals []*total, hasGaps bool) {
	for _, c := range p.columns {
		var value driver.Value
		if c.index < len(p.last.Columns) {
			cells := p.last.Columns[c.index]
			value = c.value(cells.Level(int(cells.Codes[p.last.Rows-1])))
		}
		text, _ := value.(string)
		count := c.levels[text]
		hasGaps = hasGaps || value == nil || count != nil && *count == 1 && len(c.levels) < p.rows
		if x := toFloat(value); x != 0 {
			totals = append(totals, &total{column: c, last: x})
		}
	}
	return totals, hasGaps
}

// add gives up on a sum that has passed, though not within the first terms,
// where one of the other sign could bring it back.
func (t *total) add(batch spool.Batch) {
	const fewTerms = 50
	if t.index >= len(batch.Columns) {
		return
	}
	cells := batch.Columns[t.index]
	for _, code := range cells.Codes {
		if t.terms > fewTerms && t.isPassed() {
			return
		}
		if x := toFloat(t.value(cells.Level(int(code)))); x != 0 {
			t.sum += x
			t.terms++
		}
	}
}

// isPassed reports whether the sum has gone too far to come back.
func (t *total) isPassed() bool { return math.Abs(t.sum) > 3*math.Abs(t.last) }

// isSum allows for numbers that were rounded after they had been added up.
func (t *total) isSum() bool {
	tolerance := 0.0
	if t.typ == store.Float {
		tolerance = math.Abs(t.last) / 500
	}
	return t.terms > 2 && math.Abs(t.sum-2*t.last) <= tolerance
}

// toFloat returns 0 for text and NULL.
func toFloat(value driver.Value) float64 {
	if n, ok := value.(int64); ok {
		return float64(n)
	}
	x, _ := value.(float64)
	return x
}
