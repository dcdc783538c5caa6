package banner

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/sqlstat/sqlstat/cmd/sqlstat/internal/source"
	"github.com/sqlstat/sqlstat/internal/category"
	"github.com/sqlstat/sqlstat/internal/counts"
	"github.com/sqlstat/sqlstat/stats"
)

// A span is the columns of one banner variable, or the Total column.
type span struct {
	variable *source.Variable // may be nil for Total
	levels   []category.Level
	first    int
}

// A block is the cells of one part under one span, which come from one table of counts.
type block struct {
	question *question
	part     part
	span     span

	bases    []Base
	varies   []bool // the column has more than one answer
	warnings []string
}

// fill counts all the blocks at once. They write to different cells, so they need no lock.
func (b *Book) fill(ctx context.Context, sample *source.Sample, questions []*question, spans []span) error {
	var blocks []*block
	var requests []source.Request
	for _, q := range questions {
		for i := range q.Rows {
			q.Rows[i].Cells = make([]Cell, len(b.Columns))
		}
		for _, s := range spans {
			for _, p := range q.parts {
				blocks, requests = append(blocks, &block{question: q, part: p, span: s}), append(requests, source.Request{X: p.variable, Y: s.variable})
			}
		}
	}
	err := sample.Count(ctx, requests, func(i int, tables []*counts.Table) error {
		if err := b.fillBlock(blocks[i], tables[0]); err != nil {
			return fmt.Errorf("%s: %w", requests[i], err)
		}
		return nil
	})
	if err != nil {
		return err
	}
	for len(blocks) > 0 {
		q := blocks[0].question
		q.addBases(blocks[:len(q.parts)])
		blocks = blocks[len(q.parts):]
	}
	return nil
}

func (b *Book) fillBlock(k *block, counted *counts.Table) error {
	arranged, err := counts.NewAlignment(k.part.levels, k.span.levels).Restrict(counted)
	if err != nil {
		return err
	}
	table, err := arranged.Stats()
	if err != nil {
		return err
	}
	shares, err := stats.Shares(table, stats.WithinColumn, stats.Wilson, b.Level)
	if err != nil {
		return err
	}
	width := len(k.span.levels)
	for i := range k.part.shown {
		lower := lowerColumns(table, i, width, b.Adjust, b.Level)
		for j, s := range shares[i*width:][:width] {
			k.question.Rows[k.part.first+i].Cells[k.span.first+j] = Cell{
				Count: int64(s.Count), Share: s.Estimate, SE: s.SE, Lower: s.Lower, Upper: s.Upper,
				HigherThan: lettersOf(b.Columns[k.span.first:], lower[j]),
			}
		}
	}
	for j, base := range stats.ColumnBases(table) {
		commonest := commonestIn(shares, j)
		k.bases, k.varies = append(k.bases, Base{int64(base.N), base.Kish, base.Small}), append(k.varies, commonest.Count < base.N)
		// A rare answer always has a warning. That of the commonest is about the design.
		if !base.Small && k.varies[j] && commonest.Warning != "" {
			k.warnings = append(k.warnings, commonest.Warning)
		}
		if b.HasDesign && k.varies[j] {
			if k.bases[j].Effective, err = effectiveSize(arranged, j); err != nil {
				return err
			}
		}
	}
	return nil
}

func commonestIn(shares []stats.Share, col int) (commonest stats.Share) {
	for _, s := range shares {
		if s.Col == col && s.Count > commonest.Count {
			commonest = s
		}
	}
	return commonest
}

// effectiveSize returns what n_effective gives for one column of t.
func effectiveSize(t *counts.Table, col int) (float64, error) {
	column, err := counts.NewAlignment(t.X, t.Y[col:col+1]).Restrict(t)
	if err != nil {
		return math.NaN(), err
	}
	table, err := column.Stats()
	if err != nil {
		return math.NaN(), err
	}
	return table.NEffective(), nil
}

// addBases adds the bases of one span from its blocks. Tick boxes share a base,
// but not a design effect, so theirs are averaged.
func (q *question) addBases(blocks []*block) {
	for j, base := range blocks[0].bases {
		var boxes, effects float64
		for _, k := range blocks {
			if k.varies[j] && !q.Rows[k.part.first].Net {
				boxes, effects = boxes+1, effects+1/k.bases[j].Effective
			}
		}
		if boxes > 0 {
			base.Effective = boxes / effects
		}
		q.Bases = append(q.Bases, base)
	}
	for _, k := range blocks {
		for _, w := range k.warnings {
			if !slices.Contains(q.Warnings, w) {
				q.Warnings = append(q.Warnings, w)
			}
		}
	}
}
